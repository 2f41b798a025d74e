import type { Dialect } from '../validation/database.js';

/** One statement to run. `pg` and `mysql2` take its `text` and `values` as they are. */
export interface Statement {
  /** With the dialect's placeholders: `$1` for PostgreSQL, `?` for the others. */
  readonly text: string;
  readonly values: unknown[];
  /** The text between the placeholders, for a client that writes its own. */
  readonly strings: readonly string[];
}

export interface DatabaseOptions {
  readonly dialect: Dialect;
  /**
   * The most values to bind in one statement. Cloudflare D1 needs 100.
   *
   * @default 10000
   */
  readonly parameterLimit?: number;
}

/** What `createDatabase` needs to know about a client. */
export interface Driver extends DatabaseOptions {
  /** Runs a statement and gives its rows. */
  query(statement: Statement): PromiseLike<readonly unknown[]> | readonly unknown[];
}

/** A client's own way from the names in the code to the names in the database. */
export interface Naming {
  /** Gives the table's name, after its schema's if it has one. */
  table(name: string): string[];
  column(name: string): string;
}
