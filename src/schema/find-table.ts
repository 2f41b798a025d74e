import type { Schema, Table } from './table.js';

/** Finds a table by its name, with or without its schema, and in any letter case if need be. */
export function findTable({ tables }: Schema, name: string): Table | undefined {
  const folded = name.toLowerCase();
  const tests: ((table: Table) => boolean)[] = [
    (table) => table.inMainSchema && table.localName === name,
    (table) => table.name === name || `public.${table.name}` === name,
    (table) => table.name.toLowerCase() === folded,
    (table) => table.localName.toLowerCase() === folded,
  ];
  return tests.map((test) => tables.filter(test)).find((found) => found.length === 1)?.[0];
}
