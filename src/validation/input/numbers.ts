const NUMERIC = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

/** The number that a value is or spells, else NaN. Hexadecimal and blank text are no numbers. */
export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return NUMERIC.test(value) ? Number(value) : NaN;
  return typeof value === 'bigint' ? Number(value) : NaN;
}

/**
 * Reads text such as `12` or `0.5`, of up to 15 digits, several times faster than `Number`. That few
 * digits are never rounded onto another such number. Anything else, `012` too, gives NaN.
 */
export function toShortNumber(text: unknown, whole = false): number {
  if (typeof text !== 'string' || text.length === 0 || text.length > 15) return NaN;
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9 && (index === 0 || digits > 0 || divisor > 0)) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (digit === -2 && !whole && divisor === 0 && index > 0) divisor = 1;
    else return NaN;
  }
  return divisor > 0 ? digits / divisor : digits;
}

/** Rewrites a number in Arabic-Indic, Persian or full-width digits. Other values stay as they are. */
export function withAsciiDigits<Value>(value: Value): Value | string {
  if (typeof value !== 'string') return value;
  const text = value
    // Each of these runs of digits starts at a multiple of 16.
    .replace(/[٠-٩۰-۹０-９]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[٫．]/, '.')
    .replace(/^[－−]/, '-');
  return NUMERIC.test(text) ? text : value;
}

/** A number as `sign * digits * 10 ** exponent`, with no zeros at either end of the digits. */
interface Decimal {
  sign: number;
  digits: string;
  exponent: number;
}

export function toDecimal(numeric: unknown): Decimal {
  const [mantissa = '', power = '0'] = String(numeric).trim().split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const all = (whole + fraction).replace(/^[+-]?0*/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  if (end === 0) return { sign: 0, digits: '', exponent: 0 };
  return {
    sign: whole.startsWith('-') ? -1 : 1,
    digits: all.slice(0, end),
    exponent: Number(power) - fraction.length + all.length - end,
  };
}

/** Orders two numeric values exactly, however many digits they have: negative, zero or positive. */
export function compareDecimals(left: unknown, right: unknown): number {
  // Rounding keeps the order, so only values that round alike need their digits read.
  const rough = Number(left) - Number(right);
  if (rough) return rough;
  if (String(left) === String(right)) return 0;
  const a = toDecimal(left);
  const b = toDecimal(right);
  if (a.sign !== b.sign) return a.sign - b.sign;
  const magnitude = a.digits.length + a.exponent - b.digits.length - b.exponent;
  return a.sign * (magnitude || Number(a.digits > b.digits) - Number(a.digits < b.digits));
}

/** Both values must be finite, which keeps the whole numbers below short. */
export function isMultipleOf(value: unknown, step: unknown): boolean {
  const a = toDecimal(value);
  const b = toDecimal(step);
  if (b.sign === 0) return false;
  if (a.sign === 0) return true;
  if (a.exponent < b.exponent) return false;
  return (BigInt(a.digits) * 10n ** BigInt(a.exponent - b.exponent)) % BigInt(b.digits) === 0n;
}
