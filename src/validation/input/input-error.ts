/** Input that cannot be validated at all: malformed (400), too large (413) or of an unknown type (415). */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly status: 400 | 413 | 415;

  constructor(message: string, status: 400 | 413 | 415 = 400) {
    super(message);
    this.status = status;
  }
}
