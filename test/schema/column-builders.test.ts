import { describe, expect, it } from 'vitest';
import { Rule, Validator, type FieldRules, type ValidatorOptions } from '../../src/index.js';

/** The field's value, or else its messages. */
async function outcome(
  value: unknown,
  rules: FieldRules,
  options?: ValidatorOptions,
): Promise<unknown> {
  const result = await Validator.make({ field: value }, { field: rules }, options).run();
  return result.ok ? (result.data as { field: unknown }).field : result.errors.toJSON().field;
}

describe('Rule.dateTime', () => {
  it.each([
    ['2026-01-31T10:30:00+02:00', '2026-01-31T08:30:00.000Z'],
    ['2026-01-31 08:30', '2026-01-31T08:30:00.000Z'],
    ['2026-01-31T08:30:00.1234567Z', '2026-01-31T08:30:00.123456Z'],
    ['20260131T083000,5Z', '2026-01-31T08:30:00.500Z'],
    ['2026-01-31 08:30:00.25 UTC', '2026-01-31T08:30:00.250Z'],
    ['31.01.2026', '2026-01-31T00:00:00.000Z'],
    [new Date(1500), '1970-01-01T00:00:01.500Z'],
  ])('gives %s as %s', async (value, expected) => {
    expect(await outcome(value, [Rule.dateTime()])).toBe(expected);
  });

  it('reads a time with no zone in the configured one, and can leave the zone out', async () => {
    const rules = [Rule.dateTime({ zone: false })];

    expect(await outcome('2026-01-31 09:30', rules, { timeZone: 'Europe/Berlin' })).toBe(
      '2026-01-31 08:30:00.000',
    );
  });

  it.each([
    '2026-02-30',
    '9999-12-31T23:00:00-05:00',
    '0001-01-01T00:00:00+05:00',
    new Date(NaN),
    true,
    {},
    null,
  ])('refuses %s', async (value) => {
    expect(await outcome(value, [Rule.dateTime()])).toEqual(['Field has to be a real date.']);
  });
});

describe('Rule.json', () => {
  it.each([[{ a: [null] }], [[]], [0], [false], ['"text"']])('takes %j as it is', async (value) => {
    expect(await outcome(value, [Rule.json()])).toEqual(value);
  });

  it.each([
    ['text'],
    [null],
    [[NaN]],
    [{ 'a\0b': 1 }],
    ['"\\ud800"'],
    [{ file: new File([], 'a') }],
  ])('refuses %j', async (value) => {
    expect(await outcome(value, [Rule.json()])).toEqual(['Field has to be JSON text.']);
  });
});

it('Rule.maxBytes counts bytes, and its message can be replaced', async () => {
  const rules = [Rule.maxBytes(4)];

  expect(await outcome('😀', rules)).toBe('😀');
  expect(await outcome('😀a', rules)).toEqual(['Field has to fit in 4 bytes.']);
  expect(await outcome('😀a', rules, { messages: { max_bytes: 'Over :max' } })).toEqual(['Over 4']);
});
