import { anyOf, builder, type FieldRule } from '../field.js';
import type { ColumnType } from '../table.js';
import type { Limit } from './limit.js';
import { numberRange, rangeRules, wholeRange, type WholeRange } from './ranges.js';

function isSafe(end: bigint | undefined): boolean {
  return end === undefined || Number.isSafeInteger(Number(end));
}

/** Whether the column takes integers that a JavaScript number cannot hold. */
export function isBigInteger(type: WholeRange, limits: readonly Limit[]): boolean {
  const { min, max } = wholeRange(type, limits, 'number');
  return !(isSafe(min) && isSafe(max)) && !limits.some((limit) => limit.kind === 'values');
}

export function integerRules(type: WholeRange, limits: readonly Limit[]): FieldRule[] {
  const { min, max } = wholeRange(type, limits, 'number');
  const asNumber = [
    'integer',
    ...rangeRules(isSafe(min) ? min : undefined, isSafe(max) ? max : undefined),
  ];
  if (!isBigInteger(type, limits)) return asNumber;
  return [anyOf([asNumber, ['string', 'integer', ...rangeRules(min, max)]])];
}

export function fractionRules(
  type: Extract<ColumnType, { kind: 'decimal' | 'float' }>,
  limits: readonly Limit[],
): FieldRule[] {
  const { lower, upper } = numberRange(type, limits);
  const [isAbove, isBelow] = [lower?.operator === '>', upper?.operator === '<'];
  const bounds = [
    ...(isAbove ? [`gt:${lower?.value}`] : []),
    ...rangeRules(isAbove ? undefined : lower?.value, isBelow ? undefined : upper?.value),
    ...(isBelow ? [`lt:${upper?.value}`] : []),
  ];
  if (type.kind === 'decimal') {
    return [type.scale > 0 ? `decimal:0,${type.scale}` : 'decimal:0', ...bounds];
  }
  return ['numeric', ...bounds, ...(type.single ? [builder(['float32'])] : [])];
}
