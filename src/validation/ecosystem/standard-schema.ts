import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { ErrorBag } from '../error-bag.js';
import { InputError } from '../input/input-error.js';
import { getOwn, isIndex, type Key } from '../input/values.js';
import { isPromise, type MaybePromise } from '../maybe-promise.js';
import { ValidationError, type ValidationResult } from '../validation-error.js';
import { toJsonSchema, type Described } from './json-schema.js';

/** A Standard Schema that is also a Standard JSON Schema. */
export interface RuleSchema<Data> {
  readonly '~standard': StandardSchemaV1.Props<Data> & StandardJSONSchemaV1.Props<Data>;
}

export function standardSchema<Data>(
  check: (input: unknown) => MaybePromise<ValidationResult<Data>>,
  describe: () => Described,
): RuleSchema<Data> {
  type Outcome = StandardSchemaV1.Result<Data>;

  function validate(input: unknown): Outcome | Promise<Outcome> {
    const settle = (result: ValidationResult<Data>): Outcome =>
      result.ok ? { value: result.data } : { issues: issuesOf(result.errors, input) };
    const refuse = (error: unknown): Outcome => {
      if (error instanceof ValidationError) return settle({ ok: false, errors: error.errors });
      if (error instanceof InputError) return { issues: [{ message: error.message }] };
      throw error;
    };
    try {
      const result = check(input);
      return isPromise(result) ? Promise.resolve(result).then(settle, refuse) : settle(result);
    } catch (error) {
      return refuse(error);
    }
  }

  return {
    '~standard': {
      version: 1,
      vendor: 'stubwright',
      validate,
      jsonSchema: {
        input: ({ target }) => toJsonSchema(describe(), 'input', target),
        output: ({ target }) => toJsonSchema(describe(), 'output', target),
      },
    },
  };
}

function issuesOf(errors: ErrorBag, input: unknown): StandardSchemaV1.Issue[] {
  return Object.entries(errors.toJSON()).flatMap(([path, messages]) =>
    messages.map((message) => ({ message, path: path ? keysIn(input, path) : [] })),
  );
}

/** A key may hold a dot itself, which only the input can tell. */
function keysIn(container: unknown, path: string): Key[] {
  const keys: Key[] = [];
  for (let rest: string | undefined = path; rest !== undefined;) {
    const dot: number = getOwn(container, rest) === undefined ? rest.indexOf('.') : -1;
    const key = dot < 0 ? rest : rest.slice(0, dot);
    keys.push(Array.isArray(container) && isIndex(key) ? +key : key);
    container = getOwn(container, key);
    rest = dot < 0 ? undefined : rest.slice(dot + 1);
  }
  return keys;
}
