import { fieldKey, type FieldRule } from './field.js';
import { invalidExample, validExample } from './rules/examples.js';
import type { LimitedColumn } from './rules/limit.js';
import type { TableFields } from './table-fields.js';

/** Rules that read the database or another field. */
const looksElsewhere =
  /^(?:unique|exists|when|compareStored|different|after|before|gte?:\D|lte?:\D|required_)/;

/** Input that can be checked with no database: values that pass, and values that fail. */
export function tableExamples({ columns, fields }: TableFields): {
  valid: Record<string, unknown>;
  invalid: Record<string, unknown>;
} {
  const standsAlone = (rule: FieldRule): boolean =>
    !looksElsewhere.test(typeof rule === 'string' ? rule : (rule.calls[0]?.[0] ?? ''));
  // The test names its fields as paths, so it keeps to names that need no escape.
  const rulesOf = ({ name }: LimitedColumn): readonly FieldRule[] | undefined =>
    name === fieldKey(name) ? fields.find(({ key }) => key === name)?.rules : undefined;
  const inputOf = (chosen: LimitedColumn[], example: (column: LimitedColumn) => unknown) =>
    Object.fromEntries(
      chosen.map((one) => [one.name, example(one)]).filter(([, value]) => value !== undefined),
    ) as Record<string, unknown>;
  return {
    valid: inputOf(
      columns.filter((one) => rulesOf(one)?.every(standsAlone)),
      validExample,
    ),
    invalid: inputOf(columns.filter(rulesOf), invalidExample),
  };
}
