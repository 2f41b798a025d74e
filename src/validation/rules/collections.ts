import { looseKey } from '../input/equality.js';
import { withAsciiDigits } from '../input/numbers.js';
import { expandPath, parsePath, valueAt, type Path } from '../input/paths.js';
import { getOwn, isContainer, scalarTextOf } from '../input/values.js';
import type { Field } from '../run/run.js';
import { nameOthers } from './conditions.js';
import { listValues, optionsOf, type RuleDefinition, type RuleTable } from './definition.js';

type Choices = Pick<ReadonlySet<string>, 'has'>;

/** Whether the value is one of the choices; beside `array` or `list`, whether all its items are. */
export function isAmong(choices: Choices, value: unknown, { node }: Field): boolean {
  if (typeof value === 'string') return choices.has(value);
  const isChoice = (item: unknown): boolean => {
    const text = scalarTextOf(item);
    return text !== undefined && choices.has(text);
  };
  if (!isContainer(value)) return isChoice(value);
  return (
    (node.rules.has('array') || node.rules.has('list')) && Object.values(value).every(isChoice)
  );
}

function membership(wanted: boolean): RuleDefinition {
  return {
    parameters: 1,
    readsItems: true,
    placeholders: listValues,
    compile: (parameters) => {
      const choices = new Set(parameters);
      return (value, field) => isAmong(choices, value, field) === wanted;
    },
  };
}

function containment(wanted: boolean): RuleDefinition {
  return {
    parameters: 1,
    readsItems: true,
    placeholders: listValues,
    compile: (parameters) => (value) => {
      if (!isContainer(value)) return false;
      const items = new Set(Object.values(value).map(looseKey));
      return parameters.every((parameter) => items.has(looseKey(parameter)) === wanted);
    },
  };
}

function keyPresence(quantifier: 'some' | 'every'): RuleDefinition {
  return {
    parameters: 1,
    placeholders: listValues,
    compile: (keys) => (value) =>
      isContainer(value) && keys[quantifier]((key) => getOwn(value, key) !== undefined),
  };
}

/** How often each value occurs at a path. It is counted once per run, to keep the rules linear. */
function tally(
  { run, node }: Field,
  path: Path,
  keyOf: (value: unknown) => unknown,
): Map<unknown, number> {
  const tallies = run.remember(keyOf, () => new Map<string, Map<unknown, number>>());
  const name = JSON.stringify(path);
  let counts = tallies.get(name);
  if (counts) return counts;
  tallies.set(name, (counts = new Map()));
  for (const keys of expandPath(run.data, path)) {
    const value = valueAt(run.data, keys);
    if (value === undefined || isContainer(value)) continue;
    const key = keyOf(node.readsNumber ? withAsciiDigits(value) : value);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

const strictKey = (value: unknown): unknown => value;
const caselessKey = (value: unknown): unknown => scalarTextOf(value)?.toLowerCase() ?? value;

export const collectionRules: RuleTable = {
  in: {
    ...membership(true),
    type: 'text',
    shortcut: (parameters) => {
      const choices = new Set(parameters);
      return { casts: ['string'], test: (text) => choices.has(text) };
    },
  },
  not_in: membership(false),
  contains: containment(true),
  doesnt_contain: containment(false),
  required_array_keys: keyPresence('every'),
  in_array_keys: keyPresence('some'),
  distinct: {
    compile: (parameters, { pattern }) => {
      const options = optionsOf(parameters, 'strict', 'ignore_case');
      const caseKey = options.has('strict') ? strictKey : looseKey;
      const keyOf = options.has('ignore_case') ? caselessKey : caseKey;
      return (value, field) => (tally(field, pattern, keyOf).get(keyOf(value)) ?? 0) < 2;
    },
  },
  in_array: {
    parameters: 1,
    placeholders: nameOthers,
    compile: ([parameter = '']) => {
      const path = parsePath(parameter.trim());
      return (value, field) => tally(field, path, looseKey).has(looseKey(value));
    },
  },
};
