import type { Dialect } from '../validation/database.js';
import type { Expression } from './sql/expression.js';

/** What a column can hold, in the same terms for every database. */
export type ColumnType =
  | { readonly kind: 'integer'; readonly min?: bigint; readonly max?: bigint }
  | {
      readonly kind: 'decimal';
      /** PostgreSQL's `numeric` may have none. */
      readonly precision?: number;
      readonly scale: number;
      readonly unsigned?: boolean;
    }
  | { readonly kind: 'float'; readonly single?: boolean; readonly unsigned?: boolean }
  | TextType
  | { readonly kind: 'enum' | 'set'; readonly values: readonly string[] }
  | {
      readonly kind: 'datetime';
      readonly range?: readonly [string, string];
    }
  | { readonly kind: 'time'; readonly hasFraction?: boolean }
  | { readonly kind: 'bits'; readonly min: number; readonly max?: number }
  | { readonly kind: 'binary'; readonly bytes?: number }
  | { readonly kind: 'array'; readonly element: ColumnType; readonly dimensions: number }
  | { readonly kind: 'boolean' | 'date' | 'uuid' | 'json' | 'ip' | 'ipv4' | 'ipv6' | 'mac_address' }
  | { readonly kind: 'unknown'; readonly name: string };

export interface TextType {
  readonly kind: 'text';
  readonly length?: number;
  readonly bytes?: number;
  /** MySQL's name for it, where it does not hold all of Unicode. */
  readonly charset?: string;
  readonly ignoresCase?: boolean;
}

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
  readonly default?: Expression;
  /** How the database makes the value, or else that the project's client cannot write one. */
  readonly generated?: 'counter' | 'expression' | 'undeclared';
}

export interface UniqueIndex {
  /** How a warning names it. */
  readonly label: string;
  readonly parts: readonly Expression[];
  /** The condition of a partial index. */
  readonly where?: Expression;
  readonly nullsClash?: boolean;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly table: string;
  readonly references: readonly string[];
}

export interface Check {
  readonly sql: string;
  readonly expression: Expression;
}

export interface Table {
  /** As a query names it: `schema.table` outside the search path. */
  readonly name: string;
  /** The name without its schema. */
  readonly localName: string;
  /** Whether it is in the schema that the address points at. */
  readonly inMainSchema: boolean;
  readonly columns: readonly Column[];
  readonly primaryKey: readonly string[];
  /** The primary key is among them. */
  readonly uniqueIndexes: readonly UniqueIndex[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly checks: readonly Check[];
  /** Whether it refuses a row that falls outside its partitions. */
  readonly hasPartitionBounds?: boolean;
}

export interface Schema {
  readonly dialect: Dialect;
  readonly tables: readonly Table[];
}
