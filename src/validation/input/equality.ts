import { toDecimal, toNumber } from './numbers.js';
import { countOf, getOwn, isContainer, keysOf } from './values.js';

/** Equal in type and content, at every depth. */
export function isSame(left: unknown, right: unknown): boolean {
  if (left instanceof Date && right instanceof Date) return +left === +right;
  if (!isContainer(left) || !isContainer(right)) return (left ?? null) === (right ?? null);
  return (
    countOf(left) === countOf(right) &&
    keysOf(left).every((key) => isSame(left[key], getOwn(right, key)))
  );
}

/** A `Set` key under which `1`, `'1'`, `'1.0'` and `true` are equal, as they are in PHP. */
export function looseKey(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value);
  const number = toNumber(value);
  if (Number.isNaN(number)) return typeof value === 'string' ? `s${value}` : value;
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  // Long ids differ in digits that a float does not hold.
  const { sign, digits, exponent } = toDecimal(value);
  return `n${sign}:${digits}e${exponent}`;
}
