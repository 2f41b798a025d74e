import { CompiledQuery, sql } from 'kysely';
import type { AliasNode, IdentifierNode, Kysely, TableNode } from 'kysely';
import type { Database, Dialect } from '../validation/database.js';
import { createNamedDatabase } from './create-database.js';
import type { DatabaseOptions, Naming } from './driver.js';

type AnyKysely = Kysely<Record<string, Record<string, unknown>>>;

/** Leaves the tables out, since the compiler infers them wrongly from a transaction. */
type KyselyClient = Pick<Kysely<unknown>, 'executeQuery' | 'isTransaction'>;

/** Judged by the SQL it writes, so that third-party dialects and minified builds are known too. */
function detectDialect(db: AnyKysely): Dialect {
  const probe = sql`${sql.id('a')}${0}`.compile(db).sql;
  if (probe.startsWith('`')) return 'mysql';
  if (probe.endsWith('$1')) return 'postgres';
  if (probe.endsWith('?')) return 'sqlite';
  throw new TypeError('kyselyDatabase works with SQLite, PostgreSQL and MySQL dialects only.');
}

/** Names go through the instance's plugins, such as `CamelCasePlugin` and `withSchema`. */
function pluginNaming(db: AnyKysely): Naming {
  return {
    table(name) {
      const { from } = db.selectFrom(name).toOperationNode();
      const { schema, identifier } = (from?.froms[0] as TableNode).table;
      return schema ? [schema.name, identifier.name] : [identifier.name];
    },
    column(name) {
      const { selections } = db.selectNoFrom(sql.lit(1).as(name)).toOperationNode();
      return ((selections?.[0]?.selection as AliasNode).alias as IdentifierNode).name;
    },
  };
}

/**
 * Lets rules query through a Kysely instance or transaction.
 *
 * @example
 * configure({ database: kyselyDatabase(db) });
 */
export function kyselyDatabase(db: KyselyClient, options: Partial<DatabaseOptions> = {}): Database {
  const untyped = db as unknown as AnyKysely;
  return createNamedDatabase(
    {
      ...options,
      dialect: options.dialect ?? detectDialect(untyped),
      query: async ({ text, values }) =>
        (await db.executeQuery(CompiledQuery.raw(text, values))).rows,
    },
    pluginNaming(untyped),
  );
}
