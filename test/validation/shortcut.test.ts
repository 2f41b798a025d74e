import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Validator } from '../../src/index.js';

const rules = fc.subarray(
  [
    'required',
    'nullable',
    'string',
    'integer',
    'numeric',
    'boolean',
    'email',
    'uuid',
    'in:1,a,0.5,true',
    'min:2',
    'max:3',
    'max:0.5',
    'between:-1,12',
    'size:1',
  ],
  { maxLength: 4 },
);

const values = fc.oneof(
  fc.constantFrom(true, false, null, 'a@b.co', ' a ', 'on', '😀', '😀😀', '\u200b', '1.', '-0'),
  fc.stringMatching(/^[\d. -]{0,4}$/),
  fc.stringMatching(/^\d{0,9}\.?\d{0,9}$/),
  fc.integer({ min: -3, max: 14 }),
  fc.double(),
);

it('a field gives the same result with and without its shortcut', async () => {
  const agrees = fc.asyncProperty(rules, values, fc.boolean(), async (list, a, normalize) => {
    const outcome = async (each: string[]) => {
      const { data, errors } = await Validator.make({ a }, { a: each }, { normalize }).run();
      return { data, failed: errors?.failed() };
    };
    // This rule always passes here, and has no shortcut.
    expect(await outcome(list)).toEqual(await outcome([...list, 'prohibits:absent']));
  });

  await fc.assert(agrees, { seed: 7, numRuns: 8000 });
});
