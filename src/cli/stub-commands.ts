import type { Command } from 'commander';
import { loadProject } from '../generator/project/load-project.js';
import { planPublish, type PublishOptions } from '../generator/stubs/plan-publish.js';
import { carryOut, withWriteFlags, type WriteOptions } from './carry-out.js';
import { withExamples } from './examples.js';

export function addStubCommands(program: Command): void {
  const publish = program
    .command('stub:publish')
    .description('Copy the built-in stubs into the project, to edit them')
    .argument('[names...]', 'the stubs to copy; all of them by default')
    .option('--existing', 'only refresh the stubs that are already published');
  withWriteFlags(publish, 'overwrite stubs that have been edited');
  withExamples(publish, ['', 'request rule.invokable']).action(async (names: string[]) => {
    const flags = publish.optsWithGlobals<PublishOptions & WriteOptions>();
    await carryOut(planPublish(loadProject(flags.cwd), names, flags), flags);
  });
}
