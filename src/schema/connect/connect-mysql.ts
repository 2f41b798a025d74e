import { SchemaError } from '../schema-error.js';
import type { ServerAddress } from './address.js';
import { connectSeconds, type Connection } from './connection.js';
import { loadDriver } from './load-driver.js';

interface Driver<Options, Result> {
  createConnection(options: Options): Promise<{
    on(event: 'error', listener: () => void): void;
    query(sql: string): Promise<Result>;
    end(): Promise<void>;
  }>;
}

const connectTimeout = connectSeconds * 1000;

export async function connectMysql({ url }: ServerAddress, root: string): Promise<Connection> {
  const mysql2 = await loadDriver<Driver<object, [unknown]>>('mysql2/promise', root);
  if (mysql2) return open(mysql2, { uri: url, connectTimeout }, ([rows]) => rows);
  const mariadb = await loadDriver<Driver<string, unknown>>('mariadb', root);
  if (mariadb) {
    const start = url.replace(/^mysql/, 'mariadb') + (url.includes('?') ? '&' : '?');
    return open(mariadb, `${start}connectTimeout=${connectTimeout}`, (rows) => rows);
  }
  throw new SchemaError('Reading MySQL or MariaDB needs a driver. Install mysql2 in the project.');
}

async function open<Options, Result>(
  driver: Driver<Options, Result>,
  options: Options,
  rowsOf: (result: Result) => unknown,
): Promise<Connection> {
  const client = await driver.createConnection(options);
  // A lost connection also rejects the query under way, which is where it is reported.
  client.on('error', () => undefined);
  return {
    query: async <Row>(sql: string) => rowsOf(await client.query(sql)) as Row[],
    close: () => client.end(),
  };
}
