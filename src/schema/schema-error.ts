/** A database could not be read. The message is for the user, and holds no password. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';
}
