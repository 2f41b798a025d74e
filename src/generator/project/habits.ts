import { basename, extname } from 'node:path';
import type { FileCase } from '../names/letter-case.js';
import { listFolder } from './paths.js';
import { perProject, type Project } from './project.js';
import { isTestFile, sampleSources } from './walk-sources.js';

/** Some of the project's own source files. */
export const sourceSample: (project: Project) => string[] = perProject((project) =>
  sampleSources(project.sourceRoot).filter((file) => !/\.(?:d|config)\.[cm]?ts$/.test(file)),
);

/** The value that occurs most often; the earlier one in a tie. */
export function mostCommon<Value>(values: (Value | undefined)[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) {
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return [...counts].sort((first, second) => second[1] - first[1])[0]?.[0];
}

/** How the files of this folder are spelled, or else those of the project. */
export function fileCaseFor(project: Project, folder: string): FileCase {
  return (
    project.config.fileCase ??
    mostCommon(listFolder(folder).map(({ name }) => fileCaseOf(name))) ??
    mostCommon(sourceSample(project).map((file) => fileCaseOf(basename(file)))) ??
    'kebab'
  );
}

/** `.ts`, unless the project writes `.mts` or `.cts`. */
export const sourceExtension: (project: Project) => string = perProject(
  (project) =>
    mostCommon(sourceSample(project).map((file) => extname(file).replace('x', ''))) ?? '.ts',
);

/** One lower-case word fits several habits, and `.tsx` components have a habit of their own. */
function fileCaseOf(fileName: string): FileCase | undefined {
  const name = /^(\p{L}.*)(?<!\.d)\.[cm]?ts$/u.exec(fileName)?.[1];
  if (name === undefined || isTestFile(fileName)) return undefined;
  if (/^\p{Lu}/u.test(name)) return 'pascal';
  if (name.includes('.')) return 'dot';
  if (name.includes('-')) return 'kebab';
  if (name.includes('_')) return 'snake';
  return /\p{Lu}/u.test(name) ? 'camel' : undefined;
}
