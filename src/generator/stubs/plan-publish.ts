import { join } from 'node:path';
import { GeneratorError } from '../errors.js';
import { didYouMean } from '../names/did-you-mean.js';
import { Draft } from '../plan/draft.js';
import type { Plan } from '../plan/plan.js';
import { relativePath } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { readBytes, readText } from '../project/read-text.js';
import { builtInStubFolder, projectStubFolder, stubsIn, toStubName } from './find-stub.js';
import { publishedRecordPath, readPublished, serializePublished } from './published.js';

export interface PublishOptions {
  /** Only the stubs that the project already has. */
  existing?: boolean;
  /** Edited stubs too. */
  force?: boolean;
}

/** Copies built-in stubs into the project: the named ones, or all. */
export function planPublish(project: Project, names: string[], options: PublishOptions): Plan {
  const draft = new Draft(project);
  const folder = projectStubFolder(project);
  const own = stubsIn(folder);
  const published = readPublished(folder);
  const chosen = selectBuiltIn(names).filter(([name]) => !options.existing || own.has(name));
  for (const [name, builtInPath] of chosen) {
    const text = readText(builtInPath) ?? '';
    const path = own.get(name) ?? join(folder, `${name}.stub`);
    const current = readText(path);
    if (current === text) draft.update(path, readBytes(path) ?? text);
    else if (current === published.get(name)) draft.update(path, text);
    else if (current === undefined || options.force || names.length > 0) draft.add(path, text);
    else {
      const shown = relativePath(project.root, path);
      draft.warn(`${shown} has been edited, so it was kept. Overwrite it with --force.`);
      continue;
    }
    published.set(name, text);
  }
  if (published.size > 0) draft.update(publishedRecordPath(folder), serializePublished(published));
  if (chosen.length === 0) draft.note('None is published yet. Run it without --existing.');
  return draft.toPlan();
}

/** The names and paths of the built-in stubs that were asked for, or of all. */
export function selectBuiltIn(names: string[]): [name: string, path: string][] {
  const builtIn = stubsIn(builtInStubFolder);
  if (names.length === 0) return [...builtIn];
  return names.map(toStubName).map((name) => {
    const path = builtIn.get(name);
    if (path) return [name, path];
    const hint = didYouMean(name, [...builtIn.keys()]);
    throw new GeneratorError(`There is no built-in stub named "${name}". ${hint}`);
  });
}
