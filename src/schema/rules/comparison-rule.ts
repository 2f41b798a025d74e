import { argumentsOf, literalText, type Expression } from '../sql/expression.js';
import type { ColumnType } from '../table.js';

type Scale = 'number' | 'date' | 'time';

const numberRules = { '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' };
const dateRules = { '<': 'before', '<=': 'before_or_equal', '>': 'after', '>=': 'after_or_equal' };

/** Columns on one scale can be put in order. */
export function scaleOf({ kind }: ColumnType): Scale | undefined {
  if (kind === 'integer' || kind === 'decimal' || kind === 'float') return 'number';
  if (kind === 'date' || kind === 'datetime') return 'date';
  return kind === 'time' ? 'time' : undefined;
}

export function comparisonRule(scale: Scale, operator: keyof typeof numberRules): string {
  return (scale === 'number' ? numberRules : dateRules)[operator];
}

/** A constant as the parameter of a comparison, or undefined if it is not one on this scale. */
export function comparedValue(scale: Scale, value: Expression | undefined): string | undefined {
  if (scale === 'date' && argumentsOf(value, 'current_date', 'curdate')) return 'today';
  if (scale === 'date' && argumentsOf(value, 'now', 'current_timestamp')) return 'now';
  const text = literalText(value)?.replace(/(?<=:\d\d)\+00$/, '') ?? '';
  const shapes = {
    number: /^-?(?:\d+(?:\.\d+)?|\.\d+)$/,
    date: /^\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d)?)?$/,
    time: /^(?:[01]\d|2[0-3]):\d\d(?::\d\d)?$/,
  };
  return shapes[scale].test(text) ? text : undefined;
}
