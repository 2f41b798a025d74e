/** `authorize` refused the request. */
export class AuthorizationError extends Error {
  override readonly name = 'AuthorizationError';
  readonly status = 403;

  constructor(message = 'You are not allowed to do this.') {
    super(message);
  }
}
