import { describe, expect, expectTypeOf, it, vi } from 'vitest';
import { defineRules, Rule, validate, Validator, type RuleContext } from '../../src/index.js';
import { failed, messagesOf } from './support.js';

declare module '../../src/validation/custom-rule.js' {
  interface CustomRules {
    alpha_num_spaces: string;
    one_of_fields: unknown;
  }
}

it('R1: optional IBAN and BIC pairs', async () => {
  Validator.extend(
    'alpha_num_spaces',
    (_, value, [max]) =>
      typeof value === 'string' && /^[a-z\d ]+$/i.test(value) && value.length <= Number(max),
    { message: ':Attribute takes :max letters, digits or spaces.', replacer: ([max]) => ({ max }) },
  );
  const rules = defineRules({
    iban: 'array|max:3',
    'iban.*': 'nullable|alpha_num_spaces:34|required_if_accepted:primary.*',
    'bic.*': 'nullable|string|required_with:iban.*',
    'primary.0': 'boolean',
    'primary.1': 'boolean',
    'primary.2': 'boolean',
  });
  const data = { iban: ['DE89 3704', '', 'DE-1'], bic: ['', '', 'X'], primary: { 1: 'on' } };

  expect(await failed(data, rules)).toEqual({
    'iban.1': ['required_if_accepted'],
    'iban.2': ['alpha_num_spaces'],
    'bic.0': ['required_with'],
  });
  expect(await messagesOf(data, rules)).toContain('Iban #3 takes 34 letters, digits or spaces.');
  const sent = { iban: ['', 'DE89'], bic: ['', 'X'], primary: { 1: 'on' } };
  const { iban, primary } = await validate(sent, rules);
  expect([iban, primary]).toEqual([[null, 'DE89'], { 1: true }]);
  expectTypeOf(iban).toEqualTypeOf<(string | null)[] | undefined>();
});

it('R2: rules for every element', async () => {
  const rules = defineRules({
    'skus.*.type': 'required|in:finite,infinite',
    'skus.*.quantity': 'required_if:skus.*.type,finite|integer',
    days: 'required|list|min:2',
    'days.*': 'distinct|in:mon,tue,wed',
  });
  const options = {
    messages: { 'skus.*.quantity.required_if': 'Row :position needs a :attribute.' },
    attributes: { 'skus.*.quantity': 'stock level' },
  };
  const skus = [{ type: 'infinite' }, { type: 'finite' }];

  expect(await messagesOf({ skus, days: ['mon', 'wed'] }, rules, options)).toEqual([
    'Row 2 needs a stock level.',
  ]);
  expect(await failed({ days: ['sun'] }, rules)).toEqual({ days: ['min'], 'days.0': ['in'] });
});

it('R3: one id or a list of ids', async () => {
  const rules = defineRules({ id: ['required', Rule.anyOf(['integer', { '*': 'integer' }])] });

  const { id } = await validate({ id: '7' }, rules);
  expect(id).toBe(7);
  expectTypeOf(id).toEqualTypeOf<number | number[]>();
  expect(await validate({ id: ['7', 8] }, rules)).toEqual({ id: [7, 8] });
  expect(await failed({ id: ['x'] }, rules)).toEqual({ id: ['any_of'] });
});

it('R4: no keys but the known ones', async () => {
  const data = { user: { name: 'a', admin: true }, extra: 1 };

  expect(await failed(data, { user: 'array:name,username' })).toEqual({ user: ['array'] });
  expect(await failed(data, { 'user.name': 'string' }, { failOnUnknownFields: true })).toEqual({
    'user.admin': ['prohibited'],
    extra: ['prohibited'],
  });
});

it('R5: a field required by a boolean, two fields or the user', async () => {
  const rules = defineRules({
    a: Rule.requiredIf(true),
    b: Rule.requiredIf((input) => input.country === 'US' && input.kind === 'firm'),
    c: Rule.requiredUnless((_, { user }) => user === 'admin'),
  });

  expect(Object.keys(await failed({ country: 'US', kind: 'firm' }, rules))).toEqual([
    'a',
    'b',
    'c',
  ]);
  expect(await validate({ a: 1, b: 2, country: 'US' }, rules, { user: 'admin' })).toEqual({
    a: 1,
    b: 2,
  });
});

it('R6: a user name or an email, or both', async () => {
  const rules = defineRules({
    name: 'nullable|required_without:email|string',
    email: 'nullable|required_without:name|email',
  });

  expect(Object.keys(await failed({ name: null, email: null }, rules))).toEqual(['name', 'email']);
  expect(await failed({ name: 'ann', email: null }, rules)).toEqual({});
  expect(await failed({ a: 1 }, { b: 'nullable|required_if:a,1' })).toEqual({ b: ['required_if'] });
  expect(await validate({ a: 1, b: 'x' }, { b: 'exclude_if:a,1|required|email' })).toEqual({});
});

it('R7: exactly one of two fields', async () => {
  const rules = defineRules({ card: 'required_without:iban|prohibits:iban', iban: 'nullable' });

  expect(await failed({}, rules)).toEqual({ card: ['required_without'] });
  expect(await failed({ card: 1, iban: 2 }, rules)).toEqual({ card: ['prohibits'] });
  expect(await failed({ iban: 2 }, rules)).toEqual({});
  expect(await failed({ a: 'x', b: null }, { a: 'different:b' })).toEqual({});
});

describe('R8: rules that apply only sometimes', () => {
  it('gets the row, or the element itself', async () => {
    const channels = [
      { type: 'mail', value: 'x' },
      { type: 'web', value: 'x' },
    ];
    const { errors } = await Validator.make({ channels, tags: ['ok', '#toolong'] }, {})
      .sometimes('channels.*.value', 'email', (_, row) => (row as { type: string }).type === 'mail')
      .sometimes(['tags.*'], 'max:3', (_, tag) => String(tag).startsWith('#'))
      .run();

    expect(errors?.failed()).toEqual({ 'channels.0.value': ['email'], 'tags.1': ['max'] });
  });

  it('reaches an outer row and its index', async () => {
    const fields = ['text', 'number'].map((type) => ({ type, parameters: { default: 'x' } }));
    const indexes: unknown[] = [];
    const { errors } = await Validator.make({ fields }, { 'fields.*.type': 'string' })
      .sometimes('fields.*.parameters.default', 'numeric', (_input, _item, context) => {
        indexes.push(context.rows[0]?.index);
        return context.input('fields.*.type') === 'number';
      })
      .run();

    expect(errors?.failed()).toEqual({ 'fields.1.parameters.default': ['numeric'] });
    expect(indexes).toEqual([0, 1]);
  });

  it('resolves a path in a parameter per row', async () => {
    const users = [
      { starts: '2026-01-05', ends: '2026-02-01' },
      { starts: '2026-01-05', ends: '2026-01-01' },
    ];
    const validator = Validator.make({ users }, {}).sometimes(
      'users.*.starts',
      'before:users.*.ends',
      () => true,
    );

    expect((await validator.run()).errors?.failed()).toEqual({ 'users.1.starts': ['before'] });
  });
});

it('R9: several fields under one condition', async () => {
  const isFirm = vi.fn((input: RuleContext['data']) => input.kind === 'firm');
  const isAbroad = vi.fn(async (input: RuleContext['data']) => input.country !== 'DE');
  const abroad = Rule.mergeWhen(isAbroad, { vat: 'required|string', name: 'uppercase' });
  const rules = defineRules(
    { name: 'required|string|max:9', note: Rule.when(isFirm, 'required', 'prohibited') },
    Rule.mergeWhen(isFirm, defineRules({ name: 'min:3', seats: 'required|integer' }, abroad)),
  );

  expect(await failed({ kind: 'firm', name: 'ab' }, rules)).toEqual({
    name: ['min', 'uppercase'],
    note: ['required'],
    seats: ['required'],
    vat: ['required'],
  });
  expect([isFirm.mock.calls.length, isAbroad.mock.calls.length]).toEqual([1, 1]);
  const data = await validate({ name: 'ab', seats: 'dropped' }, rules);
  expect(data).toEqual({ name: 'ab' });
  expectTypeOf(data).toEqualTypeOf<{
    name: string;
    note?: unknown;
    seats?: number;
    vat?: string;
  }>();
});

it('R10: rules that depend on each row', async () => {
  const stored = async (id: unknown) => ({
    needsText: id === 2,
    stock: Number(id) * 10,
    name: 'Ann',
  });
  const rules = defineRules({
    'rows.*.text': Rule.forEach(async (_value, _attribute, { sibling }) => [
      Rule.requiredIf((await stored(sibling('id'))).needsText),
      'string',
    ]),
    'rows.*.quantity': Rule.forEach(
      async (_value, _attribute, { sibling }) =>
        `required|integer|max:${(await stored(sibling('id'))).stock}`,
    ),
    'people.*': Rule.forEach(async (row) => ({
      name: [
        'required',
        'string',
        Rule.when('document' in Object(row), Rule.in([(await stored(1)).name])),
      ],
    })),
  });
  const rows = [
    { id: 1, quantity: 15 },
    { id: 2, quantity: 15 },
  ];
  const people = [{ name: 'Bob' }, { name: 'Bob', document: 'X1' }];

  expect(await failed({ rows, people }, rules)).toEqual({
    'rows.0.quantity': ['max'],
    'rows.1.text': ['required'],
    'people.1.name': ['in'],
  });
  const data = await validate(
    { rows: [{ id: 1, quantity: '3' }], people: [{ name: 'A', x: 1 }] },
    rules,
  );
  expect(data).toEqual({ rows: [{ quantity: 3 }], people: [{ name: 'A' }] });
  expectTypeOf(data).toEqualTypeOf<{
    rows?: { quantity: number; text?: string }[];
    people?: { name: string }[];
  }>();
});

it('R11: an empty string told apart from null', async () => {
  const notEmpty = {
    implicit: true,
    passes: (_: string, value: unknown) => value !== '' && value !== undefined,
    message: () => 'no',
  };
  const rules = defineRules({ a: 'nullable|string', b: 'filled', c: [notEmpty] });

  expect(await validate({ a: '', c: null }, rules, { normalize: false })).toEqual({
    a: '',
    c: null,
  });
  expect(Object.keys(await failed({ b: '', c: '' }, rules, { normalize: false }))).toEqual([
    'b',
    'c',
  ]);
  expect(Object.keys(await failed({}, rules))).toEqual(['c']);
});

it('R12: a winner who is one of two players', async () => {
  Validator.extend(
    'one_of_fields',
    (_, value, paths, { input }) => paths.some((path) => input(path) === value),
    {
      fieldPaths: true,
      message: ':Attribute has to be one of :values.',
    },
  );
  const games = [
    { home: 'a', away: 'b', winner: 'b' },
    { home: 'c', away: 'd', winner: 'b' },
  ];

  expect(
    await messagesOf({ games }, { 'games.*.winner': 'one_of_fields:games.*.home,games.*.away' }),
  ).toEqual(['Winner #2 has to be one of home #2, away #2.']);
});

it('R13: an amount in Arabic-Indic digits', async () => {
  expect(await validate({ amount: '١٥٠٠' }, { amount: 'integer|min:1000' })).toEqual({
    amount: 1500,
  });
});

it('R19: a check across fields after the rules', async () => {
  const { errors } = await Validator.make({ shares: [60, 'x'] }, { 'shares.*': 'integer' })
    .after(async (validator) =>
      validator.errors.add('total', `${JSON.stringify(validator.data.shares)} is not 100.`),
    )
    .run();

  expect(errors?.toJSON()).toEqual({
    'shares.1': ['Shares #2 has to be a whole number.'],
    total: ['[60,"x"] is not 100.'],
  });
});
