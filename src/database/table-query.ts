import { Filters } from '../validation/builders/database-filters.js';
import type { DatabaseQuery } from '../validation/database.js';
import { cells, type Connection } from './connection.js';
import { join, sql, type Sql } from './sql.js';
import { WhereClause } from './where-clause.js';

/** What `database.table()` gives. */
export class TableQuery<Row> extends Filters implements DatabaseQuery<Row> {
  private readonly connection: Connection;
  private readonly table: string;
  private readonly order: readonly { column: string; direction: string }[] = [];

  constructor(connection: Connection, table: string) {
    super();
    this.connection = connection;
    this.table = table;
  }

  orderBy(column: string, direction: 'asc' | 'desc' = 'asc'): this {
    return this.copy({ order: [...this.order, { column, direction }] });
  }

  async exists(): Promise<boolean> {
    return (await this.select(sql`1 as found`, [], sql` limit 1`)).length > 0;
  }

  async count(): Promise<number> {
    const [row] = await this.select(sql`count(*) as total`, []);
    return row ? Number(cells(row)[0]) : 0;
  }

  async first(): Promise<Row | undefined> {
    return (await this.select(sql`t.*`, this.order, sql` limit 1`))[0];
  }

  get(): Promise<Row[]> {
    return this.select(sql`t.*`, this.order);
  }

  private async select(columns: Sql, order: typeof this.order, limit = sql``): Promise<Row[]> {
    const { connection, table, conditions } = this;
    const clause = await WhereClause.prepare(connection, table, conditions);
    const where = clause.write(conditions);
    if (!where) return [];
    const keys = order.map(
      ({ column, direction }) =>
        sql`${clause.column(column)}${direction === 'desc' ? sql` desc` : sql``}`,
    );
    const orderBy = keys.length > 0 ? sql` order by ${join(keys, ', ')}` : sql``;
    const rows = await connection.run(
      sql`select ${columns} from ${clause.from} where ${where}${orderBy}${limit}`,
    );
    return [...rows] as Row[];
  }
}
