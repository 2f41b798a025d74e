const BOOLEANS = new Map<unknown, boolean>([
  ...[true, 1, '1', 'true', 'on'].map((word) => [word, true] as const),
  ...[false, 0, '0', 'false', 'off'].map((word) => [word, false] as const),
]);

/** What a value means to the `boolean` rule, if anything. */
export function toBoolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : BOOLEANS.get(value);
}

export function isAccepted(value: unknown): boolean {
  return value === 'yes' || toBoolean(value) === true;
}

export function isDeclined(value: unknown): boolean {
  return value === 'no' || toBoolean(value) === false;
}
