import { sValidator } from '@hono/standard-validator';
import { initTRPC } from '@trpc/server';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { Hono } from 'hono';
import { describe, expect, expectTypeOf, it } from 'vitest';
import {
  AuthorizationError,
  defineRules,
  FormRequest,
  Rule,
  type RuleSet,
} from '../../src/index.js';
import { standardSchema, type RuleSchema } from '../../src/request/standard-schema.js';
import { inputs, ruleSets } from './arbitrary-rules.js';

const rules = defineRules({ name: 'required|string|max:5', 'rows.*.n': 'required|integer' });

class StoreRequest extends FormRequest {
  override authorize(): boolean {
    return this.user() !== 'guest';
  }

  rules() {
    return rules;
  }
}

describe.each([
  ['a rule set', standardSchema(rules)],
  ['a request class', standardSchema(StoreRequest)],
])('the Standard Schema of %s', (_, schema) => {
  it('answers at once, with paths as keys', () => {
    expect(schema['~standard'].validate({ name: ' Ann ' })).toEqual({ value: { name: 'Ann' } });
    expect(schema['~standard'].validate({ name: 'Ann', rows: [{}] })).toEqual({
      issues: [{ message: 'Please fill in n #1.', path: ['rows', 0, 'n'] }],
    });
    expect(schema['~standard'].validate('text')).toHaveProperty('issues.0.path', []);
  });

  it('guards a tRPC procedure', async () => {
    const trpc = initTRPC.create();
    const caller = trpc
      .router({ store: trpc.procedure.input(schema).mutation(({ input }) => input) })
      .createCaller({});

    const stored = await caller.store({ name: ' Ann ' });
    expect(stored).toEqual({ name: 'Ann' });
    expectTypeOf(stored).toEqualTypeOf<{ name: string; rows?: { n: number }[] }>();
    await expect(caller.store({ name: '' })).rejects.toMatchObject({ code: 'BAD_REQUEST' });
  });

  it('guards a Hono route', async () => {
    const app = new Hono().get('/', sValidator('query', schema), (c) =>
      c.json(c.req.valid('query').name),
    );

    expect(await (await app.request('/?name=+Ann')).json()).toBe('Ann');
    expect((await app.request('/')).status).toBe(400);
  });

  it('gives JSON Schema', () => {
    expect(schema['~standard'].jsonSchema.output({ target: 'openapi-3.0' })).toEqual({
      type: 'object',
      properties: {
        name: { type: 'string', minLength: 1, maxLength: 5 },
        rows: {
          type: 'array',
          items: { type: 'object', properties: { n: { type: 'integer' } }, required: ['n'] },
        },
      },
      required: ['name'],
    });
    expect(() => schema['~standard'].jsonSchema.input({ target: 'draft-01' })).toThrow('draft-07');
  });
});

it('waits for async rules, and lets other errors through', async () => {
  const slow = standardSchema({ a: [async (_attribute, _value, fail) => fail('late')] });

  await expect(slow['~standard'].validate({ a: 1 })).resolves.toHaveProperty(
    'issues.0.message',
    'late',
  );
  expect(() => standardSchema(StoreRequest, { user: 'guest' })['~standard'].validate({})).toThrow(
    AuthorizationError,
  );
});

describe('JSON Schema', () => {
  const ajv = new Ajv2020({ validateFormats: false, allowUnionTypes: true, strictTypes: false });
  const compile = (schema: RuleSchema<unknown>, side: 'input' | 'output') =>
    ajv.compile(schema['~standard'].jsonSchema[side]({ target: 'draft-2020-12' }));

  /** Pads every string, which leaves a result well typed. */
  const padded = (data: unknown): unknown =>
    JSON.parse(JSON.stringify(data), (_, value) =>
      typeof value === 'string' ? `\u200b${value}  ` : value,
    );

  it('takes every result, and every well-typed input that the rules take', () => {
    const someInputs = fc.sample(inputs, { seed: 1, numRuns: 150 });
    let checked = 0;
    for (const set of fc.sample(ruleSets, { seed: 2, numRuns: 400 })) {
      const schema = standardSchema(set as RuleSet);
      const [takesInput, takesOutput] = [compile(schema, 'input'), compile(schema, 'output')];
      const hasChoices = /\bin:/.test(JSON.stringify(set));
      const resultOf = (input: unknown) =>
        (schema['~standard'].validate(input) as { value?: unknown }).value;
      for (const result of someInputs.map(resultOf).filter(Boolean)) {
        const accepted = (hasChoices ? [result] : [result, padded(result)]).filter(resultOf);
        checked += accepted.length;
        if (!takesOutput(result) || !accepted.every((input) => takesInput(input))) {
          expect.fail(`${JSON.stringify(set)} refuses ${JSON.stringify(result)}`);
        }
      }
    }
    expect(checked).toBeGreaterThan(10_000);
  });

  it('refuses what it can be sure of, and is silent on conditions', () => {
    const schema = standardSchema({
      kind: ['required', Rule.enum(['a', 'b'])],
      age: 'nullable|integer|between:1,99',
      id: Rule.anyOf(['integer', { '*': 'integer' }]),
      tags: 'list|max:1',
      note: ['string', Rule.requiredIf(() => true)],
      free: ['required', 'string', Rule.excludeIf(() => true)],
    });
    const takes = new Ajv({ allowUnionTypes: true }).compile(
      schema['~standard'].jsonSchema.input({ target: 'draft-07' }),
    );

    expect(takes({ kind: 'a', age: null, id: [1], free: 5 })).toBe(true);
    const wrong = [{ kind: 'c' }, { age: 100 }, { id: ['x'] }, { tags: [1, 2] }, { note: 5 }];
    expect(wrong.filter((part) => takes({ kind: 'a', ...part }))).toEqual([]);
  });
});
