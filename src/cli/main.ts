import { CommanderError } from 'commander';
import { codeOf, GeneratorError, reasonOf, UsageError } from '../generator/errors.js';
import { createProgram } from './program.js';
import { printProblem } from './terminal.js';

/** Runs the command line and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    const { operands, unknown } = createProgram().parseOptions(args);
    const isBare = operands.length === 0 && unknown.length === 0;
    await createProgram().parseAsync(isBare ? [...args, 'list'] : args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printProblem('error', error instanceof GeneratorError ? error.message : reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
