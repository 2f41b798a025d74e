import { validate } from '../../validation/validator.js';
import type { Database } from '../../validation/database.js';

const everythingTaken = { lookUp: async () => true } as unknown as Database;

/** Fails as `unique` does, by running it, so that configured messages and names apply. */
export async function failAsTaken(values: [field: string, value: unknown][]): Promise<void> {
  const data = Object.fromEntries(values.map(([field, value]) => [field, String(value)]));
  const rules = Object.fromEntries(
    values.map(([field]) => [field.replace(/[.*\\]/g, '\\$&'), 'unique:taken']),
  );
  await validate(data, rules, { database: everythingTaken, normalize: false });
}
