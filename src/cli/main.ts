import { Command, CommanderError } from 'commander';
import { codeOf, GeneratorError, reasonOf, UsageError } from '../generator/errors.js';
import { addCustomCommands } from './custom-commands.js';
import { createProgram } from './program.js';
import { printProblem } from './terminal.js';

const OWN_COMMAND_HINT = 'Run "gen list" for the commands, or "gen make:generator" to add one.';

/** Runs the command line and gives its exit code. */
export async function main(args: string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    await run(args);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    printProblem('error', error instanceof GeneratorError ? error.message : reasonOf(error));
    return error instanceof UsageError ? 2 : 1;
  }
}

async function run(args: string[]): Promise<void> {
  // Which commands there are depends on --cwd, so that flag is read first.
  const scout = new Command().option('--cwd [dir]');
  const { operands, unknown } = scout.parseOptions(args);
  const { cwd } = scout.opts<{ cwd?: string | true }>();
  const name = operands[0] === 'help' ? operands[1] : operands[0];
  const program = createProgram();
  const isBuiltIn = name !== 'list' && program.commands.some((command) => command.name() === name);
  if (!isBuiltIn) {
    const wanted = name?.startsWith('make:') ? name : undefined;
    await addCustomCommands(program, typeof cwd === 'string' ? cwd : process.cwd(), wanted);
    // Commands that were added above keep the usual hint.
    if (wanted) program.showHelpAfterError(OWN_COMMAND_HINT);
  }
  const isBare = operands.length === 0 && unknown.length === 0 && cwd !== true;
  await program.parseAsync(isBare ? [...args, 'list'] : args, { from: 'user' });
}
