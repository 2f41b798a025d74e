import { isRequired, isTimestamp } from '../../../schema/rules/left-out.js';
import type { Draft } from '../../plan/draft.js';
import type { RequestContents } from './add-request.js';
import { openSchema, tableNamed } from './open-schema.js';
import { tableContents } from './table-contents.js';

export async function fromTable(
  draft: Draft,
  name: string,
  database: string | undefined,
  update: boolean,
): Promise<RequestContents> {
  const schema = await openSchema(draft.project, database);
  const table = tableNamed(schema, name);
  for (const column of update ? [] : table.columns.filter(isTimestamp).filter(isRequired)) {
    draft.warn(`${table.name}: ${column.name} is left out and has no default, so set it yourself.`);
  }
  return tableContents(draft, schema, table, update);
}
