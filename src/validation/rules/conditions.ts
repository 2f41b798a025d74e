import { toBoolean } from '../input/booleans.js';
import { looseKey } from '../input/equality.js';
import { toNumber, withAsciiDigits } from '../input/numbers.js';
import { parsePath, valueAt } from '../input/paths.js';
import { isFilled } from '../input/values.js';
import { otherField, resolvePath } from '../run/field-paths.js';
import type { Field, Names, Placeholders } from '../run/run.js';
import type { FieldInfo, RuleDefinition } from './definition.js';

/** The "if" of a rule such as `required_if`: a question about other fields. */
export interface FieldCondition extends Required<
  Pick<RuleDefinition, 'parameters' | 'placeholders'>
> {
  compile(parameters: readonly string[], info: FieldInfo): (field: Field) => boolean;
}

type Test = (value: unknown) => boolean;

export const isPresent: Test = (value) => value !== undefined;

/** `other,a,b`: the other field has one of the values. `decide` has the last word. */
export function otherValue(decide: (matches: boolean, other: unknown) => boolean): FieldCondition {
  return {
    parameters: 2,
    compile: ([path = '', ...values], info) => {
      const other = parsePath(path.trim());
      const has = (name: string): boolean => info.ruleOf(other, name) !== undefined;
      const matches = matcher(values, has('boolean'), has('integer') || has('numeric'));
      return otherField(other, (value) => decide(matches(value), value));
    },
    placeholders: ([path = '', ...values], field, names) => {
      const other = parsePath(path.trim());
      const actual = field.run.normalized(valueAt(field.run.input, resolvePath(field, other)), '');
      const listed = values.map((value) => names.value(value, other)).join(', ');
      const isUnless = !decide(true, true);
      return {
        other: names.attribute(other),
        value: isUnless ? listed : names.value(actual, other),
        values: listed,
      };
    },
  };
}

/** `a,b`: some or all of the other fields pass the test. */
export function otherFields(quantifier: 'some' | 'every', test: Test): FieldCondition {
  return {
    parameters: 1,
    compile: (paths) => {
      const readers = paths.map((path) => otherField(parsePath(path.trim()), test));
      return (field) => readers[quantifier]((read) => read(field));
    },
    placeholders: nameOthers,
  };
}

export function nameOthers(paths: readonly string[], _field: Field, names: Names): Placeholders {
  const listed = paths.map((path) => names.attribute(parsePath(path.trim()))).join(' / ');
  return { other: listed, values: listed };
}

function matcher(values: readonly string[], isBooleanField: boolean, isNumberField: boolean): Test {
  const keys = new Set(values.map(looseKey));
  const booleans = new Set(values.map(toBoolean));
  const hasNull = values.some((value) => value.toLowerCase() === 'null');
  return (other) => {
    if (other === null || other === undefined) return hasNull;
    if (isBooleanField || typeof other === 'boolean') {
      const meaning = toBoolean(other);
      if (meaning !== undefined) return booleans.has(meaning);
      // What is no boolean at all counts by its truth, as in PHP.
      if (values.includes(String(isFilled(other)))) return true;
    }
    const needsDigits = isNumberField && Number.isNaN(toNumber(other));
    return keys.has(looseKey(needsDigits ? withAsciiDigits(other) : other));
  };
}
