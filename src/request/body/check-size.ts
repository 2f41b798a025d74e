import type { Limits } from '../../validation/options.js';
import { InputError } from '../../validation/input/input-error.js';

/** Lets a parser refuse a body before building what would not fit in memory. */
export function checkSize(depth: number, values: number, limits: Limits): void {
  if (depth > limits.depth) {
    throw new InputError(`The input is nested more than ${limits.depth} deep (limits.depth).`, 400);
  }
  if (values > limits.values) {
    throw new InputError(`The input has more than ${limits.values} values (limits.values).`, 413);
  }
}
