import { Kysely, sql, SqliteDialect, type Generated, type SqliteDatabase } from 'kysely';
import Libsql from 'libsql';

export interface Database {
  users: { id: Generated<number>; name: string; email: string };
  salaries: {
    id: Generated<number>;
    user_id: number;
    date_from: string;
    date_to: string;
    amount: number;
    note: string | null;
    /** The bank accounts, as JSON. */
    accounts: string;
  };
}

export const db = new Kysely<Database>({
  dialect: new SqliteDialect({ database: new Libsql(':memory:') as SqliteDatabase }),
});

await sql`
  create table users (id integer primary key, name text not null, email text not null unique)
`.execute(db);

await sql`
  create table salaries (
    id integer primary key autoincrement,
    user_id integer not null references users (id),
    date_from text not null,
    date_to text not null,
    amount real not null,
    note text,
    accounts text not null
  )
`.execute(db);

await db
  .insertInto('users')
  .values([1, 2, 3].map((id) => ({ id, name: `Worker ${id}`, email: `worker${id}@example.com` })))
  .execute();
