import type { TestDatabase } from '../../support/databases.js';
import type { Client } from './clients.js';

/** One client on one engine. Its members are set once the suite has started. */
export interface Subject extends Client {
  target: TestDatabase;
  /** What the current test has sent, less the reads of a table's column types. */
  statements: { text: string; values: readonly unknown[] }[];
}
