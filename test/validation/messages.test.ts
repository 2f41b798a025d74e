import { afterEach, describe, expect, it } from 'vitest';
import { configure, Rule, ValidationError, Validator, type Messages } from '../../src/index.js';
import { messagesOf } from './support.js';

afterEach(() => configure({ messages: undefined, attributes: undefined, locale: undefined }));

it('takes the most specific override', async () => {
  const overrides: Messages[] = [
    { 'rows.0.name.max': 'this row' },
    { 'rows.*.name.max': 'every row' },
    { 'max.string': 'this kind' },
    { max: 'this rule' },
    { 'rows.*.name': 'this field' },
  ];
  for (const [index, expected] of overrides.entries()) {
    const messages = Object.assign({}, ...overrides.slice(index).reverse());

    expect(
      await messagesOf({ rows: [{ name: 'ab' }] }, { 'rows.*.name': 'max:1' }, { messages }),
    ).toEqual(Object.values(expected));
  }
});

it('does not take the message of a rule for that of a field with the same name', async () => {
  const messages = { email: 'no email', 'size.string': 'wrong length' };

  expect(
    await messagesOf({ size: 1 }, { email: 'required', size: 'string' }, { messages }),
  ).toEqual(['Please fill in email.', 'Size has to be text.']);
});

it('names fields and values for people', async () => {
  const data = { pay: 'cc', days: [{ slots: [{}, {}] }], stock: { Big_Box: 'x' } };
  const rules = {
    cardNumber: 'required_if:pay,cc',
    'days.*.slots.1.room_no': 'required',
    stock: 'record',
    'stock.*': 'integer',
  };

  expect(await messagesOf(data, rules, { values: { pay: { cc: 'credit card' } } })).toEqual([
    'Please fill in card number, since pay is credit card.',
    'Please fill in room no #1.2.',
    'Stock Big_Box has to be a whole number.',
  ]);
});

it('fills in the numbers of rows', async () => {
  const messages = {
    required: ':index :position :ordinal-position :second-position :unknown 10:30',
  };

  expect(await messagesOf({ a: [[1], [1, 1, '']] }, { 'a.*.*': 'required' }, { messages })).toEqual(
    ['1 2 2nd 3 :unknown 10:30'],
  );
});

describe('languages', () => {
  const flat = {
    accepted: '-',
    active_url: '-',
    'min.string': ':Attributen: minst :min | tecken',
    password: 'fel',
    'password.letters': ':Attribute: bokstav',
    token: 'not for a field',
  };
  const nested = {
    min: { string: ':Attribute: mindestens :min' },
    custom: { token: { required: 'Token fehlt' } },
    attributes: { name: 'der Name' },
  };
  const messages = {
    sv: flat,
    de: nested,
    pt_BR: { 'min.string': 'curto' },
    id: { min: 'pendek' },
  };
  const say = async (locale?: string) =>
    (await messagesOf({ name: 'a' }, { name: 'min:2' }, { locale }))[0];
  const english = 'Name has to be at least 2 characters long.';

  it.each([
    ['sv', 'Namen: minst 2 | tecken'],
    ['de-CH', 'Der Name: mindestens 2'],
    ['pt-br', 'curto'],
    ['pt', 'curto'],
    ['fr, sv;q=0.5, de;q=0.8', 'Der Name: mindestens 2'],
    ['en-GB,de;q=0.9', english],
    ['de;q=0,fr', english],
    ['__proto__, constructor;q=x, ,*', english],
    [undefined, english],
  ])('%s', async (locale, expected) => {
    configure({ messages });

    expect(await say(locale)).toBe(expected);
  });

  it('uses the configured locale where none of the wanted ones is there', async () => {
    configure({ messages, locale: 'pt_BR' });

    expect([await say('fr'), await say('en')]).toEqual(['curto', english]);
  });

  it('keeps keys that mean something else away from fields', async () => {
    configure({ messages });
    const rules = { password: Rule.password(1).letters(), token: 'required', id: 'min:2' };
    const data = { password: '1', id: 'a' };

    expect((await messagesOf(data, rules, { locale: 'sv' })).slice(0, 2)).toEqual([
      'Password: bokstav',
      'Please fill in token.',
    ]);
    expect((await messagesOf(data, rules, { locale: 'de' }))[1]).toBe('Token fehlt');
    expect((await messagesOf(data, rules))[2]).toBe('Id has to be at least 2 characters long.');
  });

  it("puts a call's own texts before the configured ones, key by key", async () => {
    configure({ messages });
    const options = {
      locale: 'de',
      messages: { 'b.min': 'own' },
      attributes: { de: { a: 'Feld' } },
    };

    expect(await messagesOf({ a: 'x', b: 'x' }, { a: 'min:2', b: 'min:2' }, options)).toEqual([
      'Feld: mindestens 2',
      'own',
    ]);
  });
});

it('the error bag reads by path and by wildcard', async () => {
  const { errors } = await Validator.make(
    { rows: [{ n: 1 }, { n: 'x' }] },
    { 'rows.*.n': 'integer', a: 'required' },
  ).run();
  const row = 'N #2 has to be a whole number.';

  expect([errors?.has('rows.*.n'), errors?.has('rows.*'), errors?.has('rows.0.n')]).toEqual([
    true,
    true,
    false,
  ]);
  expect([errors?.first(), errors?.first('a'), errors?.first('b')]).toEqual([
    row,
    'Please fill in a.',
    undefined,
  ]);
  expect(errors?.add('rows.1.n', 'again').get('rows.*.n')).toEqual([row, 'again']);
  expect(errors?.all()).toEqual([row, 'again', 'Please fill in a.']);
});

it('a ValidationError sums up its messages', () => {
  const error = ValidationError.withMessages({ a: ['one', 'two'], b: 'three' });

  expect(error).toBeInstanceOf(Error);
  expect(JSON.parse(JSON.stringify(error))).toEqual({
    message: 'one (+2 more)',
    errors: { a: ['one', 'two'], b: ['three'] },
  });
});

it('a display name may number its row', async () => {
  const attributes = { 'photos.*': 'photo :position' };

  expect(
    await messagesOf({ photos: [1, null] }, { 'photos.*': 'required' }, { attributes }),
  ).toEqual(['Please fill in photo 2.']);
});
