import type { Dialect } from '../validation/database.js';
import { mysql } from './dialects/mysql.js';
import { postgres } from './dialects/postgres.js';
import type { ColumnType, SqlDialect } from './dialects/sql-dialect.js';
import { sqlite } from './dialects/sqlite.js';
import type { Driver, Naming } from './driver.js';
import { join, type Sql } from './sql.js';

const DIALECTS: Record<Dialect, SqlDialect> = { sqlite, postgres, mysql };

const AS_WRITTEN: Naming = { table: (name) => name.split('.'), column: (name) => name };

export type ColumnTypes = ReadonlyMap<string, ColumnType>;

/** Rows are read by position, since clients rename their keys or return lists. */
export function cells(row: unknown): unknown[] {
  return Object.values(row as object);
}

function cellText(cell: unknown): string {
  return cell instanceof Uint8Array ? new TextDecoder().decode(cell) : String(cell ?? '');
}

/** A client with its dialect, and what has been learnt about its tables. */
export class Connection {
  readonly dialect: SqlDialect;
  readonly naming: Naming;
  readonly parameterLimit: number;
  readonly #driver: Driver;
  readonly #types = new Map<string, Promise<ColumnTypes>>();

  constructor(driver: Driver, naming = AS_WRITTEN) {
    if (!Object.hasOwn(DIALECTS, driver.dialect)) {
      throw new TypeError(
        `Unknown dialect "${driver.dialect}". Use "sqlite", "postgres" or "mysql" (for MariaDB too).`,
      );
    }
    this.dialect = DIALECTS[driver.dialect];
    this.naming = naming;
    this.parameterLimit = driver.parameterLimit ?? 10_000;
    this.#driver = driver;
  }

  async run({ strings, values }: Sql): Promise<readonly unknown[]> {
    const numbered = this.#driver.dialect === 'postgres';
    const text = strings.reduce((done, next, at) => done + (numbered ? `$${at}` : '?') + next);
    try {
      return await this.#driver.query({ text, values: [...values], strings });
    } catch (error) {
      // A migration may be the cause.
      this.#types.clear();
      throw error;
    }
  }

  table(name: string): Sql {
    return join(this.naming.table(name).map(this.dialect.quote), '.');
  }

  /** Read once, and again when a column is asked for that the table did not have then. */
  async columnTypes(table: string, columns: readonly string[]): Promise<ColumnTypes> {
    const earlier = this.#types.get(table);
    const known = earlier && (await earlier);
    if (known && columns.every((column) => known.has(column))) return known;
    const reading = this.#describe(table);
    this.#types.set(table, reading);
    return reading;
  }

  async #describe(table: string): Promise<ColumnTypes> {
    const rows = await this.run(this.dialect.describe(this.naming.table(table)));
    return new Map(
      rows.map((row) => {
        const [column = '', name = '', detail = ''] = cells(row).slice(0, 3).map(cellText);
        return [this.dialect.foldName(column), { name, detail }];
      }),
    );
  }
}
