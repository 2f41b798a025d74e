/** A refusal or a failure whose message names the cause and the way out. */
export class GeneratorError extends Error {
  override name = 'GeneratorError';
}

/** Options that make no sense as given. The command line exits with 2. */
export class UsageError extends GeneratorError {
  override name = 'UsageError';
}

/** A file changed between planning and writing, so planning again may succeed. */
export class StalePlanError extends GeneratorError {}

/** The first line of whatever was thrown. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.trim().split('\n', 1)[0] ?? '';
}

/** The system's code for a failure, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}
