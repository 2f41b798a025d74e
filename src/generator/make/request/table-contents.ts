import { tableExamples } from '../../../schema/table-examples.js';
import { tableFields, type TableFields } from '../../../schema/table-fields.js';
import type { Schema, Table } from '../../../schema/table.js';
import type { Draft } from '../../plan/draft.js';
import type { RequestContents } from './add-request.js';

/** The contents of a request for a table. What they cannot express becomes a warning. */
export function tableContents(
  draft: Draft,
  schema: Schema,
  table: Table,
  update: boolean,
): RequestContents & TableFields {
  const found = tableFields(schema, table, { update });
  for (const warning of found.warnings) draft.warn(warning);
  return { ...found, examples: tableExamples(found) };
}
