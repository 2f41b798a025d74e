import { Appended } from '../builders/appended-rules.js';
import { ForEach, When } from '../builders/conditional-rules.js';
import { parsePath } from '../input/paths.js';
import { registryVersion } from '../rules/registry.js';
import type { PlanNode, RuleObject } from '../run/run.js';
import { buildTree, type Entry } from './build-tree.js';
import { isRuleSet, ruleItems } from './rule-items.js';
import { toRuleObject } from './rule-objects.js';

export interface Plan {
  root: PlanNode;
  slots: readonly RuleObject[];
}

interface Cached {
  tokens: readonly unknown[];
  root: PlanNode;
}

// Bounded, since a string such as `unique:users,email,${id}` differs on every request.
const MAX_BUCKETS = 1024;
const BUCKET_SIZE = 8;
const APPENDED = 0.5;

const buckets = new Map<number, Cached[]>();
let cachedVersion = 0;

/**
 * The plan for a rule set, or `undefined` if its rules depend on the input. `rules()` makes a new
 * object on every request, so plans are found by comparing the strings, and rule objects go in slots.
 */
export function cachedPlan(rules: object): Plan | undefined {
  const tokens: unknown[] = [];
  const slots: RuleObject[] = [];
  let hash = 0;
  for (const key in rules) {
    const fieldRules = (rules as Record<string, unknown>)[key];
    tokens.push(key);
    if (typeof fieldRules === 'string') tokens.push(fieldRules);
    else if (!addTokens(key, fieldRules, tokens, slots)) return undefined;
    const size = typeof fieldRules === 'string' ? fieldRules.length : tokens.length;
    hash = (hash * 31 + key.charCodeAt(0) + key.length * 7 + size * 131) & 0xfffffff;
  }
  if (cachedVersion !== registryVersion()) {
    buckets.clear();
    cachedVersion = registryVersion();
  }
  const bucket = buckets.get(hash) ?? [];
  for (const cached of bucket) {
    if (sameTokens(cached.tokens, tokens)) return { root: cached.root, slots };
  }
  const root = buildTree(entriesOf(rules)).root;
  if (buckets.size >= MAX_BUCKETS) buckets.clear();
  buckets.set(hash, [{ tokens, root }, ...bucket.slice(0, BUCKET_SIZE - 1)]);
  return { root, slots };
}

export function entriesOf(rules: object): Entry[] {
  return Object.entries(rules).map(([key, fieldRules]) => {
    const path = parsePath(key);
    return { path, pattern: path, items: ruleItems(fieldRules) };
  });
}

/** Builds the plans of rules that may not be reached, so that a mistake shows whatever the input. */
export function verifyRules(key: string, rules: unknown): void {
  if (rules === undefined) return;
  if (isRuleSet(rules)) {
    for (const [below, each] of Object.entries(rules)) verifyRules(`${key}.${below}`, each);
  } else if (!cachedPlan({ [key]: rules })) {
    for (const item of ruleItems(rules)) {
      if (item instanceof When) [item.rules, item.otherwise].forEach((it) => verifyRules(key, it));
      else if (!(item instanceof ForEach)) verifyRules(key, [item]);
    }
  }
}

// Numbers mark structure, so no string of the user's can be taken for it.
function addTokens(key: string, item: unknown, tokens: unknown[], slots: RuleObject[]): boolean {
  if (typeof item === 'string') tokens.push(item);
  else if (Array.isArray(item)) {
    tokens.push(item.length);
    for (const each of item) if (!addTokens(key, each, tokens, slots)) return false;
  } else if (item instanceof Appended) {
    tokens.push(APPENDED);
    return addTokens(key, item.first, tokens, slots) && addTokens(key, item.second, tokens, slots);
  } else if (item instanceof When || item instanceof ForEach) return false;
  else {
    const rule = toRuleObject(item, key);
    rule.alternatives?.forEach((alternative) => verifyRules(key, alternative));
    const flags = (rule.implicit ? 1 : 0) + (rule.needsValid ? 2 : 0) + (rule.setsOutput ? 4 : 0);
    tokens.push(-1 - flags, rule.name);
    slots.push(rule);
  }
  return true;
}

function sameTokens(left: readonly unknown[], right: readonly unknown[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}
