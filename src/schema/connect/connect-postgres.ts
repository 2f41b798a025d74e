import { SchemaError } from '../schema-error.js';
import type { ServerAddress } from './address.js';
import { connectSeconds, type Connection } from './connection.js';
import { loadDriver } from './load-driver.js';

interface Pg {
  Client: new (options: object) => {
    on(event: 'error', listener: () => void): void;
    connect(): Promise<void>;
    query(sql: string): Promise<{ rows: unknown[] }>;
    end(): Promise<void>;
  };
}

type PostgresJs = (
  url: string,
  options: object,
) => {
  unsafe(sql: string): Promise<unknown[]>;
  end(options: { timeout: number }): Promise<void>;
};

export async function connectPostgres({ url }: ServerAddress, root: string): Promise<Connection> {
  const pg = await loadDriver<Pg>('pg', root);
  if (pg) {
    const connectionTimeoutMillis = connectSeconds * 1000;
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis });
    // A lost connection also rejects the query under way, which is where it is reported.
    client.on('error', () => undefined);
    await client.connect().catch((error: unknown) => {
      void client.end();
      throw error;
    });
    return {
      query: async <Row>(sql: string) => (await client.query(sql)).rows as Row[],
      close: () => client.end(),
    };
  }
  const postgres = await loadDriver<PostgresJs>('postgres', root);
  if (postgres) {
    const client = postgres(url, { max: 1, connect_timeout: connectSeconds, onnotice: () => true });
    return {
      query: async <Row>(sql: string) => [...(await client.unsafe(sql))] as Row[],
      close: () => client.end({ timeout: 0 }),
    };
  }
  throw new SchemaError(
    'Reading PostgreSQL needs a driver. Install pg or postgres in the project.',
  );
}
