/**
 * Input that no rule can judge: malformed (400), at odds with related rows (409), too large (413) or
 * of an unknown type (415).
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly status: 400 | 409 | 413 | 415;

  constructor(message: string, status: 400 | 409 | 413 | 415 = 400) {
    super(message);
    this.status = status;
  }
}
