import { DatabaseRule } from './builders/database-rule.js';
import type { Database } from './database.js';
import type { ResolvedOptions } from './options.js';
import { ValidationError } from './validation-error.js';
import { Validator } from './validator.js';

type Taken = readonly (readonly [field: string, value: unknown])[];

const everythingTaken = { lookUp: async () => true } as unknown as Database;
const causes = new WeakMap<object, Taken>();

/** The error for values that a unique index refused. It runs `unique`, so its messages apply. */
export async function takenError(
  taken: Taken,
  options: ResolvedOptions,
  input?: unknown,
): Promise<ValidationError> {
  const data = Object.fromEntries(taken.map(([field, value]) => [field, String(value)]));
  const rules = Object.fromEntries(
    taken.map(([field]) => [
      field.replace(/[.*\\]/g, '\\$&'),
      taken.reduce(
        (rule, [other]) => (other === field ? rule : rule.whereSibling(other)),
        new DatabaseRule('unique', '', field),
      ),
    ]),
  );
  const settings = { ...options, database: everythingTaken, normalize: false };
  const validator = new Validator(data, rules, settings);
  await validator.run();
  const error = new ValidationError(validator.errors, input);
  causes.set(error, taken);
  return error;
}

/** What `takenError` made this error of, if it did. */
export function takenValues(error: unknown): Taken | undefined {
  return causes.get(error as object);
}
