import type { Appended } from '../builders/appended-rules.js';
import type { Cases, HasKeys } from './field-cases.js';
import type { Has, LeafType } from './leaf-type.js';
import type { IsLiteral, Loose } from './parse-rules.js';
import type { ExcludeRuleName, GuaranteeRuleName } from './rule-names.js';
import type { Below, FirstSegment, KeyOf, Parents, RulesAt } from './rule-paths.js';
import type { FieldRules, Merge } from './rule-set.js';

/**
 * The data that passes a rule set.
 *
 * @example
 * type Order = Infer<typeof orderRules>;
 */
export type Infer<Rules> = Rules extends unknown
  ? number extends keyof Rules
    ? Record<string, unknown>
    : [Extract<keyof Rules, number>] extends [never]
      ? ContainerType<Rules, never>
      : ContainerType<
          { [Path in keyof Rules as `${Path & (string | number)}`]: Rules[Path] },
          never
        >
  : never;

/** The type of a value that passes one alternative of `Rule.anyOf`. */
export type InferAlternative<Rules> = Rules extends FieldRules
  ? ValueType<Cases<Rules>>
  : Infer<Rules>;

type AllLiteral<Path> = Path extends PropertyKey ? IsLiteral<Path> : never;

type ContainerType<Rules, Facts> =
  false extends AllLiteral<keyof Rules>
    ? Record<string, unknown>
    : '*' extends FirstSegment<keyof Rules>
      ? 'record' extends Facts
        ? Record<string, RowType<Rules, FirstSegment<keyof Rules>>>
        : RowType<Rules, FirstSegment<keyof Rules>>[]
      : ObjectType<Rules, FirstSegment<keyof Rules>, GuaranteedKeys<Rules>>;

type ObjectType<Rules, Segments extends string, Guaranteed extends string> = Flatten<
  { [Segment in Guaranteed as KeyOf<Segment>]: FieldType<Rules, Segment> } & {
    [Segment in Exclude<Segments, Guaranteed> as KeyOf<Segment>]?: FieldType<Rules, Segment>;
  }
>;

/** The conditional makes editors show the members, and not this name. */
type Flatten<Members> = Members extends unknown ? { [Key in keyof Members]: Members[Key] } : never;

/** A row with rules of its own, such as `iban.0`, also has those of every row. */
type RowType<Rules, Segment extends string> = Segment extends '*'
  ? FieldType<Rules, '*'>
  : ParentType<
      Cases<Appended<RulesAt<Rules, '*'>, RulesAt<Rules, Segment>>>,
      Merge<Below<Rules, '*'>, Below<Rules, Segment>>
    >;

type FieldType<Rules, Segment extends string> =
  Segment extends Parents<keyof Rules>
    ? ParentType<Cases<RulesAt<Rules, Segment>>, Below<Rules, Segment>>
    : ValueType<Cases<Rules[Segment & keyof Rules]>>;

/** For a field with no child rules in its rule set. It depends on the cases alone, so it is cached. */
type ValueType<Case> = Case extends [infer Facts]
  ? [Facts] extends [never]
    ? never
    : Loose extends Facts
      ? unknown
      : [KeyRules<Facts>] extends [never]
        ? LeafType<Facts> | NullType<Facts>
        : ContainerType<KeyRules<Facts>, Facts> | NullType<Facts>
  : never;

type ParentType<Case, Children> = Case extends [infer Facts]
  ? Loose extends Facts
    ? unknown
    : [KeyRules<Facts>] extends [never]
      ? | ([keyof Children] extends [never] ? never : ContainerType<Children, Facts>)
        | NullType<Facts>
        // Where all child rules are under a condition, the field may turn out to have none.
        | (true extends AlwaysRuled<Children, keyof Children> ? never : ValueType<Case>)
      : InferWithKeys<KeyRules<Facts>, Children> | NullType<Facts>
  : never;

type InferWithKeys<Keys, Children> = Infer<Merge<Children, Keys>>;

type KeyRules<Fact> = Fact extends HasKeys<infer Rules> ? Rules : never;

type NullType<Facts> = 'nullable' extends Facts ? ('required' extends Facts ? never : null) : never;

type AlwaysRuled<Rules, Path extends keyof Rules> = Path extends unknown
  ? [never] extends Cases<Rules[Path]>
    ? true extends IsUnruled<Cases<Rules[Path]>>
      ? false
      : true
    : true
  : never;

type IsUnruled<Case> = Case extends [never] ? true : false;

type GuaranteedKeys<Rules, Segment = FirstSegment<keyof Rules>> = Segment extends string
  ? false extends IsGuaranteed<Rules, Segment>
    ? never
    : Segment
  : never;

/** An object is there if one of its keys has to be. */
type IsGuaranteed<Rules, Segment extends string> =
  Segment extends Parents<keyof Rules>
    ? [Exclude<GuaranteedKeys<Below<Rules, Segment>>, '*'>] extends [never]
      ? IsDemanded<Cases<RulesAt<Rules, Segment>>>
      : IsKept<Cases<RulesAt<Rules, Segment>>>
    : IsDemanded<Cases<Rules[Segment & keyof Rules]>>;

type IsKept<Case> = Case extends [infer Facts]
  ? Has<Extract<Facts, string>, ExcludeRuleName | Loose> extends true
    ? false
    : true
  : never;

type IsDemanded<Case> = Case extends [infer Facts]
  ? 'sometimes' extends Facts
    ? false
    : Has<Extract<Facts, string>, GuaranteeRuleName> extends true
      ? IsKept<Case>
      : false
  : never;
