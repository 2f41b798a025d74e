/** A value that can be compared with a column. */
export type Scalar = string | number | bigint | boolean | Date;

// PostgreSQL refuses NUL, SQLite may cut text off at it, and UTF-8 has no lone surrogates.
const UNSTORABLE = /[\0\p{Surrogate}]/u;
const INTEGER = /^[+-]?\d{1,65}$/;
const DECIMAL = /^[+-]?(?:\d{1,400}(?:\.\d{0,400})?|\.\d{1,400})(?:e[+-]?\d{1,3})?$/i;
const UUID = /^[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
const TIME = /^(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?$/;
const TRUE = /^(?:1|true|on|yes)$/i;
const FALSE = /^(?:0|false|off|no)$/i;

export function isScalar(value: unknown): value is Scalar {
  if (typeof value === 'string') return !UNSTORABLE.test(value);
  if (typeof value === 'number') return Number.isFinite(value);
  if (value instanceof Date) return !Number.isNaN(value.getTime());
  return typeof value === 'bigint' || typeof value === 'boolean';
}

/** Values are bound as text and cast in SQL, because drivers disagree about every other type. */
export function toText(value: Scalar): string {
  if (value instanceof Date) return value.toISOString();
  return String(typeof value === 'boolean' ? Number(value) : value);
}

export function isInteger(text: string): boolean {
  return INTEGER.test(text);
}

export function isInt64(text: string): boolean {
  return isInteger(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);
}

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

export function isUuid(text: string): boolean {
  return UUID.test(text);
}

export function isTime(text: string): boolean {
  return TIME.test(text);
}

/** Reads the ways in which a form or a rule string spells a boolean. */
export function toBit(text: string): '1' | '0' | undefined {
  if (TRUE.test(text)) return '1';
  return FALSE.test(text) ? '0' : undefined;
}
