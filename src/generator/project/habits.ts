import { basename, extname } from 'node:path';
import type { FileCase } from '../names/letter-case.js';
import { listFolder } from './paths.js';
import { perProject, type Project } from './project.js';
import { readLeniently } from './read-text.js';
import { isTestFile, sampleSources } from './walk-sources.js';

/** Some of the project's own source files. */
export const sourceSample: (project: Project) => string[] = perProject((project) =>
  sampleSources(project.sourceRoot),
);

/** The text of the first few of them. */
export const sampleTexts: (project: Project) => string[] = perProject((project) =>
  sourceSample(project).slice(0, 30).map(readLeniently),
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
    usualCase(listFolder(folder).map(({ name }) => name)) ??
    usualCase(sourceSample(project).map((file) => basename(file))) ??
    'kebab'
  );
}

/** `.ts`, unless the project writes `.mts` or `.cts`. */
export const sourceExtension: (project: Project) => string = perProject(
  (project) =>
    mostCommon(sourceSample(project).map((file) => extname(file).replace('x', ''))) ?? '.ts',
);

function usualCase(fileNames: string[]): FileCase | undefined {
  const stems = fileNames.flatMap(stemOf);
  const usual = mostCommon(stems.map(caseOf));
  if (usual !== 'dot') return usual;
  const beforeDot = mostCommon(stems.map((stem) => caseOf(stem.replace(/\..*/, ''))));
  return beforeDot === 'camel' ? 'camel-dot' : 'dot';
}

/** `.tsx` components have a habit of their own, and an ending such as `.server` is a framework's. */
function stemOf(fileName: string): string[] {
  const stem = /^(\p{L}.*)(?<!\.d|\.config)\.[cm]?ts$/u.exec(fileName)?.[1];
  if (stem === undefined || isTestFile(fileName)) return [];
  return [stem.replace(/\.(?:server|client|setup|stories)$/, '')];
}

/** One lower-case word fits several habits. */
function caseOf(stem: string): FileCase | undefined {
  if (/^\p{Lu}/u.test(stem)) return 'pascal';
  if (stem.includes('.')) return 'dot';
  if (stem.includes('-')) return 'kebab';
  if (stem.includes('_')) return 'snake';
  return /\p{Lu}/u.test(stem) ? 'camel' : undefined;
}
