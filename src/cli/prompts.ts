import { GeneratorError, reasonOf } from '../generator/errors.js';
import { parseName } from '../generator/names/parse-name.js';
import type { PlannedFile } from '../generator/plan/plan.js';
import { printDiff } from './print-diff.js';
import { paint, print } from './terminal.js';

export async function askForName(kind: string, example: string | undefined): Promise<string> {
  const { text } = await import('@clack/prompts');
  const answer = await text({
    message: `What should the ${kind} be named?`,
    placeholder: example && `such as ${example}`,
    validate: (name = '') => {
      try {
        parseName(name, '');
        return undefined;
      } catch (error) {
        return reasonOf(error);
      }
    },
  });
  return unlessCancelled(answer);
}

/** Shows how the file would change, and asks. Keeping it is the default. */
export async function askToOverwrite({ path, previous, contents }: PlannedFile): Promise<boolean> {
  print(paint('bold', path));
  await printDiff(previous, contents);
  const { select } = await import('@clack/prompts');
  const answer = await select({
    message: `${path} already exists and differs.`,
    options: [
      { value: false, label: 'Keep my file' },
      { value: true, label: 'Overwrite it' },
    ],
  });
  return unlessCancelled(answer);
}

function unlessCancelled<Answer>(answer: Answer): Exclude<Answer, symbol> {
  if (typeof answer === 'symbol') throw new GeneratorError('Cancelled, so nothing was written.');
  return answer as Exclude<Answer, symbol>;
}
