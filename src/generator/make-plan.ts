import { UsageError } from './errors.js';
import type { CommonOptions } from './generator.js';
import { didYouMean } from './names/did-you-mean.js';
import { Draft, type ProgressListener } from './plan/draft.js';
import type { Plan } from './plan/plan.js';
import { loadProject } from './project/load-project.js';
import { builtInGenerators } from './registry.js';

/** A generator's flags, named in camel case, and where to run it. */
export interface MakeOptions extends CommonOptions {
  /** A folder of the target project. The default is the working directory. */
  cwd?: string;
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
  const generator = builtInGenerators.find((candidate) => candidate.kind === kind);
  if (!generator) {
    const kinds = builtInGenerators.map((candidate) => candidate.kind);
    throw new UsageError(`There is no generator named "${kind}". ${didYouMean(kind, kinds)}`);
  }
  const draft = new Draft(project, options.onProgress);
  await generator.generate(draft, name, options);
  return draft.toPlan();
}
