/** A row that is being updated. */
export interface StoredRow {
  readonly table: string;
  readonly idColumn: string;
  readonly id: unknown;
}

/** One test on a column. The value is not checked yet: it may be anything that a client sent. */
export type Condition = { readonly column: string } & (
  | {
      readonly test: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'caseless' | 'ignore';
      readonly value: unknown;
    }
  | { readonly test: 'in' | 'not in'; readonly value: readonly unknown[] }
  | {
      readonly test: 'as stored';
      readonly value: StoredRow & { readonly column: string };
      readonly nullsDistinct: boolean;
    }
);

/** The question behind `unique` and `exists`: does a row of the table meet every condition? */
export interface Lookup {
  readonly table: string;
  readonly conditions: readonly Condition[];
}
