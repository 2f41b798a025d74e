import { join } from 'node:path';
import { listFolder } from './paths.js';

const outputFolders = new Set(['dist', 'build', 'out', 'coverage']);

/** The TypeScript files in a folder, shallowest first, less dependencies and nested packages. */
export function* walkSources(start: string, skipped?: RegExp): Generator<string> {
  const folders = [start];
  for (const folder of folders) {
    const entries = listFolder(folder).filter(
      ({ name }) => !name.startsWith('.') && !skipped?.test(name),
    );
    const isPackage = entries.some(({ name }) => name === 'package.json');
    if (isPackage && folder !== start) continue;
    for (const entry of entries) {
      if (!entry.isDirectory()) {
        if (isTypeScript(entry.name)) yield join(folder, entry.name);
      } else if (entry.name !== 'node_modules' && !(isPackage && outputFolders.has(entry.name))) {
        folders.push(join(folder, entry.name));
      }
    }
  }
}

/** Enough of a folder's files to tell a habit from. What a tool has named shows none. */
export function sampleSources(folder: string): string[] {
  const files: string[] = [];
  for (const file of walkSources(
    folder,
    /^(?:_*generated_*|migrations)$|\.(?:d|config|gen|generated)\.[cm]?ts$/,
  )) {
    if (files.push(file) === 300) break;
  }
  return files;
}

export function isTypeScript(path: string): boolean {
  return /\.(?:[cm]?ts|tsx)$/.test(path);
}

export function isTestFile(path: string): boolean {
  return /[.-](?:test|spec)\.(?:[cm]?ts|tsx)$/.test(path);
}
