import type { Command } from 'commander';
import { reasonOf } from '../generator/errors.js';
import { customStubs, findGenerator } from '../generator/find-generator.js';
import { findProjectRoot, loadProject } from '../generator/project/load-project.js';
import { addMakeCommand } from './make-command.js';
import { printProblem } from './terminal.js';

/** Adds a command for each of the project's own stubs. A broken one stops only its own command. */
export async function addCustomCommands(
  program: Command,
  cwd: string,
  wanted: string | undefined,
): Promise<void> {
  if (!findProjectRoot(cwd)) return;
  const attempt = async (isWanted: boolean, step: () => Promise<void>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (isWanted) throw error;
      if (wanted === undefined) printProblem('warning', reasonOf(error));
    }
  };
  program.commandsGroup("This project's generators:");
  await attempt(wanted !== undefined, async () => {
    const project = loadProject(cwd);
    for (const kind of customStubs(project).keys()) {
      await attempt(wanted === `make:${kind}`, async () =>
        addMakeCommand(program, await findGenerator(project, kind)),
      );
    }
  });
}
