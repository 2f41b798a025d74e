import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Appended } from '../builders/appended-rules.js';
import type { BuiltRule } from '../builders/built-rule.js';
import type { ForEach, When } from '../builders/conditional-rules.js';
import type { InvokableRule, PredicateRule, RuleFunction } from '../custom-rule.js';

/** The rules of one field: a string, a rule object, or a list of both. */
export type FieldRules =
  | string
  | RegExp
  | RuleFunction
  | PredicateRule
  | InvokableRule
  | StandardSchemaV1
  | BuiltRule
  | When
  | ForEach
  | Appended
  | readonly FieldRules[];

/** Rules by path. As the type of a variable, it gives a loosely typed result. */
export interface RuleSet {
  readonly [path: string]: FieldRules;
}

export type Merge<First, Second> = First extends unknown
  ? Second extends unknown
    ? {
        readonly [Path in keyof First | keyof Second]: Path extends keyof First
          ? Path extends keyof Second
            ? Appended<First[Path], Second[Path]>
            : First[Path]
          : Second[Path & keyof Second];
      }
    : never
  : never;

export type MergeAll<First, More> = More extends readonly []
  ? First
  : More extends readonly [infer Next, ...infer Rest]
    ? MergeAll<Merge<First, Next>, Rest>
    : RuleSet;
