import type { Dialect } from '../../validation/database.js';
import { builder, oneOf, options, type FieldRule } from '../field.js';
import type { ColumnType, TextType } from '../table.js';
import type { Limit } from './limit.js';
import { namedFormat } from './named-format.js';
import { fractionRules, integerRules } from './number-rules.js';
import { lengthRange, rangeRules } from './ranges.js';
import { escapePattern, patternRule } from './sql-pattern.js';

/** A column, or an element of an array column. */
export interface Value {
  readonly name: string;
  readonly type: ColumnType;
  readonly limits: readonly Limit[];
}

const basicPlaneOnly = 'not_regex:/[\\u{10000}-\\u{10FFFF}]/u';
const charsetRules: Record<string, string> = {
  ascii: 'ascii',
  latin1: 'not_regex:/[^\\0-\\x7F\\xA0-\\xFF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/',
  ucs2: basicPlaneOnly,
  utf8: basicPlaneOnly,
  utf8mb3: basicPlaneOnly,
};

/** The values that an enum or a CHECK leaves, or undefined if there is no such list. */
export function allowedValues({ type, limits }: Value): readonly string[] | undefined {
  const lists = [...(type.kind === 'enum' ? [type] : []), ...limits].flatMap((one) =>
    'values' in one ? [one.values] : [],
  );
  return lists[0]?.filter((value) => lists.every((list) => list.includes(value)));
}

/** The rules for a value that is there and is not null. */
export function typeRules(value: Value, dialect: Dialect): FieldRule[] {
  const values = allowedValues(value);
  const listed = values && [...(value.type.kind === 'integer' ? ['integer'] : []), oneOf(values)];
  const checks = value.limits.flatMap((limit) => (limit.kind === 'rule' ? [limit.rule] : []));
  return [...(listed ?? ownRules(value, dialect)), ...checks];
}

/** What `typeRules` cannot check, as the end of a sentence that starts with the column's name. */
export function typeWarning(value: Value): string | undefined {
  const { type } = value;
  const values = allowedValues(value);
  if (values) {
    const padded = values.find((one) => one === '' || one !== one.trim());
    return padded === undefined ? undefined : `cannot be given "${padded}", as input is trimmed`;
  }
  if (type.kind === 'unknown')
    return `has the type ${type.name}, which has no rule: any text passes`;
  if (type.kind === 'binary') return 'holds bytes, and is taken as text';
  if (type.kind === 'text' && type.charset && !charsetRules[type.charset]) {
    return `is not checked against its character set, ${type.charset}`;
  }
  return type.kind === 'array' && type.dimensions > 1
    ? 'is not checked for inner lists of equal length'
    : undefined;
}

function ownRules(value: Value, dialect: Dialect): FieldRule[] {
  const { type, limits } = value;
  switch (type.kind) {
    case 'integer':
      return integerRules(type, limits);
    case 'decimal':
    case 'float':
      return fractionRules(type, limits, dialect);
    case 'text':
      return textRules(value, type, dialect);
    case 'date':
      return ['date_format:Y-m-d'];
    case 'datetime':
      return [
        builder(['dateTime', ...options({ zone: dialect === 'mysql' ? false : undefined })]),
        ...(type.range
          ? [`after_or_equal:${type.range[0]}`, `before_or_equal:${type.range[1]}`]
          : []),
      ];
    case 'time':
      return [`date_format:H:i,H:i:s${type.hasFraction ? ',H:i:s.v,H:i:s.u' : ''}`];
    case 'json': {
      const shape = limits.find(({ kind }) => kind === 'list' || kind === 'record');
      return [...(shape ? [shape.kind] : []), builder(['json'])];
    }
    case 'set': {
      const member = `(${type.values.map(escapePattern).join('|')})`;
      return ['string', patternRule(`^${member}(,${member})*$`) ?? 'string'];
    }
    case 'bits':
      return ['string', 'regex:/^[01]+$/', ...rangeRules(`${type.min}`, type.max?.toString())];
    case 'binary':
      return ['string', ...(type.bytes ? [builder(['maxBytes', type.bytes])] : [])];
    case 'array': {
      const { min, max } = lengthRange(type, limits);
      return ['list', ...rangeRules(min, max)];
    }
    case 'unknown':
    case 'enum':
      return ['string'];
    default:
      return [type.kind];
  }
}

function textRules({ name, limits }: Value, type: TextType, dialect: Dialect): FieldRule[] {
  const format = namedFormat(name);
  const { min, max } = lengthRange(type, limits);
  // Blank input becomes null, so no text is shorter than 1.
  const least = min !== undefined && (min > 1n || min === max) ? min : undefined;
  // PostgreSQL cannot store NUL, and SQLite's functions stop reading at it.
  const bansNul = dialect === 'postgres' || (dialect === 'sqlite' && limits.length > 0);
  const countsBytes = type.bytes && (max === undefined || max * 4n > type.bytes);
  return [
    'string',
    format,
    ...rangeRules(least, max),
    bansNul && !format ? 'not_regex:/\\0/' : undefined,
    charsetRules[type.charset ?? ''],
    countsBytes ? builder(['maxBytes', type.bytes]) : undefined,
  ].filter((rule) => rule !== undefined);
}
