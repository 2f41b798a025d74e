export { createDatabase } from './create-database.js';
export type { DatabaseOptions, Driver, Statement } from './driver.js';
