import { snakeCase } from 'change-case';
import type { Column, Table } from '../table.js';

/** `created_at`, `updated_at` and `deleted_at`, in any spelling. */
export function isTimestamp({ name }: Column): boolean {
  return /^(?:created|updated|deleted)_at$/.test(snakeCase(name));
}

/** A counter, or a key with a default such as `gen_random_uuid()`: no two rows share its value. */
export function isMadeUnique(column: Column, table: Table): boolean {
  const isKey = table.primaryKey.length === 1 && table.primaryKey[0] === column.name;
  const makesOwn = column.default?.kind === 'call' && !/^(?:date|datetime)$/.test(column.type.kind);
  return column.generated === 'counter' || (isKey && makesOwn);
}

/** Whether the value comes from the database or the application, and never from a request. */
export function isLeftOut(column: Column, table: Table): boolean {
  return column.generated !== undefined || isMadeUnique(column, table) || isTimestamp(column);
}

export function isRequired(column: Column): boolean {
  return !column.nullable && !column.default;
}
