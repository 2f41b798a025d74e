/** One test on a column. The value is not checked yet: it may be anything that a client sent. */
export type Condition = { readonly column: string } & (
  | { readonly test: '=' | '!=' | '<' | '<=' | '>' | '>=' | 'ignore'; readonly value: unknown }
  | { readonly test: 'in' | 'not in'; readonly value: readonly unknown[] }
  | {
      /** The column is the same as in the row whose `idColumn` holds the value. */
      readonly test: 'as stored';
      readonly value: unknown;
      readonly idColumn: string;
      readonly nullsDistinct: boolean;
    }
);

/** The question behind `unique` and `exists`: does a row of the table meet every condition? */
export interface Lookup {
  readonly table: string;
  readonly conditions: readonly Condition[];
}
