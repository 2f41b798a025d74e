import { parsePath, WILDCARD } from './paths.js';
import type { Key } from './values.js';

export type PathFilter = (keys: readonly Key[]) => boolean;

/** `undefined` marks the end of a path. */
type Tree = Map<Key | typeof WILDCARD | undefined, Tree>;

/** Tells whether keys match one of the paths. A tree keeps that quick, as a client chooses the paths. */
export function pathFilter(paths: readonly string[]): PathFilter {
  const root: Tree = new Map();
  for (const path of paths) {
    let tree = root;
    for (const segment of [...parsePath(path), undefined]) {
      if (!tree.has(segment)) tree.set(segment, new Map());
      tree = tree.get(segment) as Tree;
    }
  }
  const matches = (tree: Tree | undefined, keys: readonly Key[], depth: number): boolean =>
    tree !== undefined &&
    (depth === keys.length
      ? tree.has(undefined)
      : matches(tree.get(`${keys[depth]}`), keys, depth + 1) ||
        matches(tree.get(WILDCARD), keys, depth + 1));
  return (keys) => matches(root, keys, 0);
}
