import type { Constant } from '../field.js';
import type { LimitedColumn } from './limit.js';
import { namedFormat } from './named-format.js';
import { lengthRange, numberRange, wholeRange } from './ranges.js';
import { allowedValues } from './type-rules.js';

const fixedExamples: Partial<Record<string, Constant>> = {
  boolean: true,
  date: '2030-01-15',
  datetime: '2030-01-15 09:30:00',
  time: '09:30',
  uuid: '3f2b8c1e-6d4a-4e7b-9a15-0c8d2e5f7a61',
  ip: '192.0.2.1',
};
const textExamples = { email: 'ann@example.com', url: 'https://example.com' };

/** A value that the column's own rules take, or undefined where that is not certain. */
export function validExample(column: LimitedColumn): Constant | undefined {
  const { name, type, limits } = column;
  if (limits.some((limit) => limit.kind === 'rule')) return undefined;
  const values = allowedValues(column);
  if (values) return values.find((value) => /^\w+$/.test(value));
  if (type.kind === 'integer') {
    const { min, max } = wholeRange(type, limits, 'number');
    const value = min !== undefined && min > 1n ? min : max !== undefined && max < 1n ? max : 1n;
    return Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
  }
  if (type.kind === 'decimal' || type.kind === 'float') {
    const { lower, upper } = numberRange(type, limits);
    return Number(lower?.value ?? 0) < 1 && Number(upper?.value ?? 2) > 1 ? 1 : undefined;
  }
  if (type.kind !== 'text') return fixedExamples[type.kind];
  const format = namedFormat(name);
  const { min = 1n, max = 100n } = lengthRange(type, limits);
  const text = format ? textExamples[format] : 'example'.slice(0, Number(max));
  return text.length >= min && text.length <= max ? text : undefined;
}

/** A value of the wrong kind for the column. */
export function invalidExample(column: LimitedColumn): Constant | string[] | undefined {
  const { name, type } = column;
  if (allowedValues(column)?.includes('wrong')) return undefined;
  const takesAnyText = /^(?:text|binary|unknown|set)$/.test(type.kind) && !allowedValues(column);
  return takesAnyText && !(type.kind === 'text' && namedFormat(name)) ? ['wrong'] : 'wrong';
}
