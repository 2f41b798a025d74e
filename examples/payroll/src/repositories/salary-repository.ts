import type { Insertable, Kysely, Selectable, Updateable } from 'kysely';
import { NotFoundError } from 'stubwright';
import { defineTable, paginate } from 'stubwright/database';
import type { Id, Input, Page, PageOptions } from 'stubwright/database';
import type { Database } from '../database.js';

export type SalaryRow = Selectable<Database['salaries']>;
type SalaryInsert = Insertable<Database['salaries']>;
type SalaryUpdate = Updateable<Database['salaries']>;
type SalaryKey = Pick<SalaryRow, 'id'>;

const table = defineTable({
  key: { id: 'number' },
});

export type SalaryInput = Input<SalaryInsert, typeof table>;
export type SalaryChanges = Input<SalaryUpdate, typeof table>;
export type SalaryId = Id;

export class SalaryRepository {
  private readonly db: Kysely<Database>;

  constructor(db: Kysely<Database>) {
    this.db = db;
  }

  find(id: SalaryId): Promise<SalaryRow | undefined> {
    return table.find(id, (key: SalaryKey) =>
      this.db.selectFrom('salaries').selectAll().where('id', '=', key.id).executeTakeFirst(),
    );
  }

  async findOrFail(id: SalaryId): Promise<SalaryRow> {
    const row = await this.find(id);
    if (!row) throw new NotFoundError('Salary not found.');
    return row;
  }

  paginate(options: PageOptions = {}): Promise<Page<SalaryRow>> {
    const query = this.db.selectFrom('salaries');
    return paginate(options, {
      count: () => query.select((eb) => eb.fn.countAll().as('total')).executeTakeFirst(),
      rows: (limit, offset) =>
        query.selectAll().orderBy('id').limit(limit).offset(offset).execute(),
    });
  }

  async create(values: SalaryInput): Promise<SalaryRow> {
    const row = table.cast<SalaryInsert>(values);
    const insert = this.db.insertInto('salaries').values(row);
    return table.write(row, () => insert.returningAll().executeTakeFirstOrThrow());
  }

  async update(id: SalaryId, changes: SalaryChanges): Promise<SalaryRow> {
    const current = await this.findOrFail(id);
    const row = table.cast<SalaryUpdate>(changes);
    if (Object.keys(row).length === 0) return current;
    const update = this.db.updateTable('salaries').set(row).where('id', '=', current.id);
    const saved = await table.write(row, () => update.returningAll().executeTakeFirst());
    return saved ?? this.findOrFail(id);
  }

  async delete(id: SalaryId): Promise<void> {
    const current = await this.findOrFail(id);
    const removal = this.db.deleteFrom('salaries').where('id', '=', current.id);
    await table.write(current, () => removal.execute());
  }
}
