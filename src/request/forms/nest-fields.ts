import { InputError } from '../../validation/input/input-error.js';
import { isEmptyUpload, isFile, setOwn } from '../../validation/input/values.js';
import type { Limits } from '../../validation/options.js';
import { checkSize } from '../body/check-size.js';
import { fieldPath } from './field-path.js';

/** One name and value of a form. */
export type Field = readonly [name: string, value: unknown];

const INDEX = /^(?:0|[1-9]\d{0,14})$/;

/** A container under construction. A Map, so that no key is special and no index allocates. */
class Branch extends Map<string, unknown> {
  nextIndex = 0;
  hasNames = false;

  /** Gives the key to store under: `[]` takes the number after the highest so far. */
  claim(key: string): string {
    if (key === '') return String(this.nextIndex++);
    if (INDEX.test(key)) this.nextIndex = Math.max(this.nextIndex, Number(key) + 1);
    else this.hasNames = true;
    return key;
  }

  /** Gives the container at a key. A value that is already there becomes its first item. */
  descend(key: string): Branch {
    const existing = this.get(key);
    if (existing instanceof Branch) return existing;
    const branch = new Branch();
    if (this.has(key)) branch.set(branch.claim(''), existing);
    this.set(key, branch);
    return branch;
  }
}

/**
 * Builds nested data from bracket names. A repeated name gives a list. Numbered keys give a list
 * when they are exactly 0 to n - 1, and otherwise an object with the numbers that were sent.
 */
export function nestFields(fields: Iterable<Field>, limits: Limits): Record<string, unknown> {
  const root = new Branch();
  for (const [name, value] of withinLimits(fields, limits)) {
    const [first = '', ...rest] = fieldPath(name, Infinity);
    let branch = root;
    let key = first;
    for (const next of rest) {
      branch = branch.descend(key);
      key = branch.claim(next);
    }
    if (branch.has(key)) {
      branch = branch.descend(key);
      key = branch.claim('');
    }
    branch.set(key, value);
  }
  return toObject(root);
}

/** Counts first, as three bytes of a name can ask for a container. Neighbours share theirs. */
function withinLimits(fields: Iterable<Field>, limits: Limits): Field[] {
  const accepted: Field[] = [];
  let previous: string[] = [];
  let values = 0;
  let files = 0;
  for (const field of fields) {
    if (isEmptyUpload(field[1])) continue;
    if (isFile(field[1]) && ++files > limits.files) {
      throw new InputError(
        `The request holds more than ${limits.files} files (limits.files).`,
        413,
      );
    }
    const path = fieldPath(field[0], limits.depth + 1);
    let shared = 0;
    while (shared < path.length - 1 && path[shared] && path[shared] === previous[shared]) shared++;
    values += path.length - shared;
    checkSize(path.length, values, limits);
    accepted.push(field);
    previous = path;
  }
  return accepted;
}

function toData(node: unknown): unknown {
  if (!(node instanceof Branch)) return node;
  if (node.hasNames || node.nextIndex !== node.size) return toObject(node);
  return Array.from({ length: node.size }, (_, index) => toData(node.get(String(index))));
}

function toObject(branch: Branch): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  for (const [key, node] of branch) setOwn(object, key, toData(node));
  return object;
}
