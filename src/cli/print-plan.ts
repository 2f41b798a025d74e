import type { Plan, PlannedFile } from '../generator/plan/plan.js';
import { printDiff, toText } from './print-diff.js';
import { paint, print, type Colour } from './terminal.js';

export interface OutputOptions {
  dryRun?: boolean;
  json?: boolean;
}

const colours: Record<PlannedFile['action'], Colour> = {
  created: 'green',
  overwritten: 'yellow',
  updated: 'cyan',
  unchanged: 'dim',
  removed: 'red',
};

/** Reports a plan that was applied, or on a dry run shows what it would write. */
export async function printPlan(plan: Plan, { dryRun, json }: OutputOptions): Promise<void> {
  if (json) {
    print(JSON.stringify({ files: plan.files.map(({ path, action }) => ({ path, action })) }));
    for (const note of plan.notes) process.stderr.write(`${note}\n`);
    return;
  }
  for (const file of plan.files) {
    print(`${paint(colours[file.action], file.action.padEnd(11))} ${file.path}`);
    if (dryRun) await printChange(file);
  }
  if (plan.notes.length > 0) print(`\n${plan.notes.join('\n')}`);
  if (dryRun) print(paint('dim', 'This was a dry run: nothing was written.'));
}

async function printChange({ action, previous, contents }: PlannedFile): Promise<void> {
  if (action === 'unchanged' || action === 'removed') return;
  if (action === 'created') print(`\n${toText(contents).trimEnd()}`);
  else await printDiff(previous, contents);
  print('');
}
