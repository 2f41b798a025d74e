import { lstatSync, realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { GeneratorError } from '../errors.js';
import { ancestors, isInside, relativePath } from '../project/paths.js';
import { readBytes } from '../project/read-text.js';
import type { PlannedFile } from './plan.js';

type Contents = PlannedFile['contents'];

/** Compares new contents with the disk. `change` is the action where the file exists and differs. */
export function planFile(
  root: string,
  path: string,
  contents: Contents,
  change: 'overwritten' | 'updated' | 'removed',
  read: (path: string) => Uint8Array | undefined = readBytes,
): PlannedFile {
  realLocation(root, path);
  const previous = read(resolve(root, path));
  const action = isSame(previous, contents) ? 'unchanged' : previous ? change : 'created';
  return { path: relativePath(root, resolve(root, path)), action, contents, previous };
}

export function isSame(first: Contents, second: Contents): boolean {
  if (first === undefined || second === undefined) return first === second;
  return Buffer.from(first).equals(Buffer.from(second));
}

/** Where a write to this path would land, with links followed. Throws if that is not in the project. */
export function realLocation(root: string, path: string): string {
  const location = resolve(root, path);
  const existing = ancestors(location).find(hasEntry) ?? root;
  let real: string;
  try {
    real = join(realpathSync.native(existing), relative(existing, location));
  } catch {
    throw new GeneratorError(`${existing} is a link that leads nowhere. Mend it or remove it.`);
  }
  if (isInside(realpathSync.native(root), real)) return real;
  const how = isInside(root, location) ? `leads through a link to ${real}, which is` : 'is';
  throw new GeneratorError(
    `${location} ${how} outside the project ${root}. Choose a folder inside it.`,
  );
}

function hasEntry(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
