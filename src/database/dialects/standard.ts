import { join, raw, sql, type Sql } from '../sql.js';
import type { NumberedRow } from './sql-dialect.js';

export function doubleQuote(name: string): Sql {
  return raw(`"${name.replaceAll('"', '""')}"`);
}

export function valuesClause(rows: readonly NumberedRow[]): Sql {
  const tuples = rows.map(
    ({ index, values }) =>
      sql`(${join([raw(index), ...values.map((text) => sql`${text}`)], ', ')})`,
  );
  return sql`values ${join(tuples, ', ')}`;
}
