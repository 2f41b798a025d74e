/** `authorize` refused the request. */
export class AuthorizationError extends Error {
  override readonly name = 'AuthorizationError';
  readonly status = 403;

  constructor(message = 'You are not allowed to do this.') {
    super(message);
  }
}

/** The row or the thing that was asked for does not exist. */
export class NotFoundError extends Error {
  override readonly name = 'NotFoundError';
  readonly status = 404;

  constructor(message = 'Nothing was found.') {
    super(message);
  }
}
