import { readFileSync } from 'node:fs';
import { Validator, type RuleSet, type ValidatorOptions } from '../../src/index.js';

export const now = new Date('2026-12-21T12:00:00Z');

export function readCaseFile(name: string): string[] {
  return readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');
}

/** The names of the rules that failed, by path; empty if the input passes. */
export async function failed(
  data: unknown,
  rules: RuleSet,
  options?: ValidatorOptions,
): Promise<Record<string, string[]>> {
  const { errors } = await Validator.make(data, rules, { now, ...options }).run();
  return errors?.failed() ?? {};
}

export async function messagesOf(
  data: unknown,
  rules: RuleSet,
  options?: ValidatorOptions,
): Promise<string[]> {
  const { errors } = await Validator.make(data, rules, { now, ...options }).run();
  return errors?.all() ?? [];
}
