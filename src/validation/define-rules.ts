import { Appended } from './builders/appended-rules.js';
import { setOwn } from './input/values.js';
import type { Check, CheckEach } from './types/check.js';
import type { MergeAll, RuleSet } from './types/rule-set.js';

/**
 * Keeps the exact text of the rules, from which the result's type is inferred, and has the compiler
 * check their names. The rules of later sets are appended to earlier ones, field by field.
 *
 * @example
 * const rules = defineRules({ name: 'required|string', 'tags.*': 'in:new,sale' });
 */
export function defineRules<const Rules extends RuleSet>(
  rules: Rules & NoInfer<Check<Rules>>,
): Rules;
export function defineRules<const Sets extends readonly RuleSet[]>(
  ...sets: Sets & NoInfer<CheckEach<Sets>>
): MergeAll<Sets>;
export function defineRules(...sets: RuleSet[]): object {
  if (sets.length === 1) return sets[0] as RuleSet;
  const merged: Record<string, unknown> = {};
  for (const [path, rules] of sets.flatMap((set) => Object.entries(set))) {
    setOwn(merged, path, Object.hasOwn(merged, path) ? new Appended(merged[path], rules) : rules);
  }
  return merged;
}
