import { findGenerator } from './find-generator.js';
import type { CommonOptions } from './generator.js';
import { Draft, type ProgressListener } from './plan/draft.js';
import type { Plan } from './plan/plan.js';
import { loadProject } from './project/load-project.js';

/** A generator's flags, named in camel case, and where to run it. */
export interface MakeOptions extends CommonOptions {
  /** A folder of the target project. The default is the working directory. */
  cwd?: string;
  /** Compile the planned files with the project, and throw if they have errors. */
  typecheck?: boolean;
  /** Told how far a long run has come. */
  onProgress?: ProgressListener;
  [flag: string]: unknown;
}

/**
 * Works out what `gen make:<kind> <name>` would write, and writes nothing.
 *
 * @example
 * const plan = await makePlan('rule', 'ValidSlug', { invokable: true });
 */
export async function makePlan(
  kind: string,
  name: string,
  options: MakeOptions = {},
): Promise<Plan> {
  const project = loadProject(options.cwd);
  const generator = await findGenerator(project, kind);
  const draft = new Draft(project, options.onProgress);
  await generator.generate(draft, name, options);
  if (options.typecheck) {
    const { typecheck } = await import('./code/typecheck.js');
    typecheck(draft);
  }
  return draft.toPlan();
}
