import { join } from 'node:path';
import { listFolder } from './paths.js';

const outputFolders = new Set(['dist', 'build', 'out', 'coverage']);

/** The TypeScript files in a folder, shallowest first, less dependencies and nested packages. */
export function* walkSources(start: string): Generator<string> {
  const folders = [start];
  for (const folder of folders) {
    const entries = listFolder(folder).filter(({ name }) => !name.startsWith('.'));
    const isPackage = entries.some(({ name }) => name === 'package.json');
    if (isPackage && folder !== start) continue;
    for (const entry of entries) {
      if (!entry.isDirectory()) {
        if (/\.(?:[cm]?ts|tsx)$/.test(entry.name)) yield join(folder, entry.name);
      } else if (entry.name !== 'node_modules' && !(isPackage && outputFolders.has(entry.name))) {
        folders.push(join(folder, entry.name));
      }
    }
  }
}

/** Enough of a folder's files to tell a habit from, however large the project. */
export function sampleSources(folder: string): string[] {
  const files: string[] = [];
  for (const file of walkSources(folder)) {
    if (files.push(file) === 300) break;
  }
  return files;
}

export function isTestFile(path: string): boolean {
  return /[.-](?:test|spec)\.(?:[cm]?ts|tsx)$/.test(path);
}
