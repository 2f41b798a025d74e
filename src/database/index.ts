export { createDatabase } from './create-database.js';
export type { DatabaseOptions, Driver, Statement } from './driver.js';
export { defineTable, type Table } from './repository/define-table.js';
export { paginate, type Page, type PageOptions } from './repository/paginate.js';
export type { Id, Input, TableDefinition } from './repository/table-definition.js';
export { tableRows, type TableRows } from './repository/table-rows.js';
