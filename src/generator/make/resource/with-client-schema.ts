import { call } from '../../../schema/sql/expression.js';
import type { Column, ColumnType, Table } from '../../../schema/table.js';
import { columnNamed } from '../repository/choose-key.js';
import type { ClientColumn, ClientTable } from '../repository/client-table.js';

/**
 * The table with what only Drizzle or Prisma knows: that the client makes a value, as for a
 * `cuid()` key, and that an integer or a text stands for a boolean, a date or JSON.
 */
export function withClientSchema(table: Table, declared: ClientTable): Table {
  const refine = (column: Column): Column => {
    const twin = columnNamed(declared, column.name);
    if (!twin) return column;
    const isFilled = twin.optional && !twin.nullable && !column.generated;
    return {
      ...column,
      type: meantType(column.type, twin),
      // Prisma's lists take no null, though their columns do.
      nullable: column.nullable && twin.nullable,
      default: column.default ?? (isFilled ? call('client') : undefined),
    };
  };
  return { ...table, columns: table.columns.map(refine) };
}

function meantType(stored: ColumnType, { type }: ClientColumn): ColumnType {
  if (!/^(?:integer|text|binary)$/.test(stored.kind)) return stored;
  if (type === 'date') return { kind: 'datetime' };
  return type === 'boolean' || type === 'json' ? { kind: type } : stored;
}
