// Checked by the compiler, never run.
import { expectTypeOf } from 'vitest';
import { defineRules, FormRequest, Rule, validate, Validator } from '../../src/index.js';
import type { Infer, InvokableRule, RuleSet, Validated } from '../../src/index.js';

declare function typeOf<const Rules extends RuleSet>(rules: Rules): Infer<Rules>;
type Field<Rules> = Required<Infer<{ a: Rules }>> extends { a: infer Value } ? Value : never;

declare const text: string;
declare const count: number;
declare const flag: boolean;

enum Colour {
  Red = 'red',
  Blue = 'blue',
}

enum Level {
  Low,
  High,
}

// Each row of the table, and that the first row that fits wins.
expectTypeOf(typeOf({ 'a.*': 'integer' })).toEqualTypeOf<{ a?: number[] }>();
expectTypeOf(typeOf({ a: 'required|record', 'a.*': 'date' })).toEqualTypeOf<{
  a: Record<string, string>;
}>();
expectTypeOf(typeOf({ a: 'array', 'a.b': 'string' })).toEqualTypeOf<{ a?: { b?: string } }>();
expectTypeOf(typeOf({ 'a.0': 'required|int', 'a.1': 'bool' })).toEqualTypeOf<{
  a: { 0: number; 1?: boolean };
}>();
expectTypeOf<Field<'integer|string'>>().toEqualTypeOf<string>();
expectTypeOf<Field<'integer' | 'numeric' | 'digits:2|integer'>>().toEqualTypeOf<number>();
expectTypeOf<Field<'boolean' | 'accepted' | 'declined'>>().toEqualTypeOf<boolean>();
expectTypeOf<
  Field<'file' | 'image' | 'mimes:png' | 'mimetypes:a/b' | 'extensions:png' | 'dimensions:width=1'>
>().toEqualTypeOf<File>();
expectTypeOf<Field<'array|list'>>().toEqualTypeOf<unknown[]>();
expectTypeOf<Field<'record'>>().toEqualTypeOf<Record<string, unknown>>();
expectTypeOf<Field<'array|in:a'>>().toEqualTypeOf<unknown[] | Record<string, unknown>>();
expectTypeOf<
  Field<
    | 'alpha_dash'
    | 'date_format:H:i'
    | 'decimal:2'
    | 'max_digits:3'
    | 'email:rfc'
    | 'ipv6'
    | 'url'
    | 'uuid'
    | 'json'
  >
>().toEqualTypeOf<string>();
expectTypeOf<Field<'required|max:3|after:today'>>().toEqualTypeOf<unknown>();

// Literals, null and optional keys.
expectTypeOf<Field<'in:a,b'>>().toEqualTypeOf<'a' | 'b'>();
expectTypeOf<Field<'integer | in:1,-2 | max:3'>>().toEqualTypeOf<1 | -2>();
expectTypeOf<Field<'numeric|in:1.50'>>().toEqualTypeOf<number>();
expectTypeOf<Field<'in:"a,b",c'>>().toEqualTypeOf<string>();
expectTypeOf<Field<['in:a|b']>>().toEqualTypeOf<'a|b'>();
expectTypeOf<Field<'nullable|integer'>>().toEqualTypeOf<number | null>();
expectTypeOf<Field<'required|nullable|integer'>>().toEqualTypeOf<number>();
expectTypeOf(
  typeOf({
    a: 'present|string',
    b: 'accepted',
    c: 'sometimes|required|string',
    d: 'required|string|exclude_if:a,1',
    e: 'required_if:a,1|string',
    'f.g': 'required|string',
    h: 'exclude_with:a',
    'h.i': 'required|string',
  }),
).toEqualTypeOf<{
  a: string;
  b: boolean;
  c?: string;
  d?: string;
  e?: string;
  f: { g: string };
  h?: { i: string };
}>();

// Paths.
expectTypeOf(typeOf({ 'a.*.b.*.c': 'required|int' })).toEqualTypeOf<{
  a?: { b?: { c: number }[] }[];
}>();
expectTypeOf(typeOf({ '*.id': 'required|int' })).toEqualTypeOf<{ id: number }[]>();
expectTypeOf(typeOf({ 'v1\\.0': 'required|int', '\\*.a\\.b': 'int' })).toEqualTypeOf<{
  'v1.0': number;
  '*'?: { 'a.b'?: number };
}>();
expectTypeOf(typeOf({ 'a.*': 'email', 'a.0': 'integer' })).toEqualTypeOf<{
  a?: (string | number)[];
}>();

// Patterns, templates and rules that are built at run time.
expectTypeOf(defineRules({ a: 'regex:/^(a|integer|b\\/|c)$/i|nullable' })).not.toBeNever();
expectTypeOf<Field<'regex:/^(a|integer|b\\/|c)$/i|nullable'>>().toEqualTypeOf<string | null>();
expectTypeOf(
  typeOf(defineRules({ a: `required|integer|max:${count}`, b: `email|unique:t,c,${text}` })),
).toEqualTypeOf<{ a: number; b?: string }>();
expectTypeOf(typeOf(defineRules({ a: `required|in:${text}` }))).toEqualTypeOf<{ a: string }>();
expectTypeOf(
  typeOf(
    defineRules({
      a: text,
      b: ['required', 'int', text],
      c: [text].concat(text),
      d: `required|int|${text}`,
    }),
  ),
).toEqualTypeOf<{ a?: unknown; b?: unknown; c?: unknown; d?: unknown }>();
expectTypeOf(typeOf(defineRules({ a: flag ? 'required|int' : 'string' }))).toEqualTypeOf<{
  a?: number | string;
}>();
expectTypeOf(typeOf(defineRules({ [text]: 'required' }))).toEqualTypeOf<Record<string, unknown>>();
expectTypeOf<Infer<RuleSet>>().toEqualTypeOf<Record<string, unknown>>();
expectTypeOf(
  typeOf(defineRules({ a: 'required|int', ...(flag ? { b: 'required|int' } : {}) })),
).toEqualTypeOf<{ a: number; b?: number }>();

// Builders and rule objects.
declare class Money implements InvokableRule {
  readonly output: `$${number}`;
  invoke(): void;
}
declare const isDate: {
  passes(attribute: string, value: unknown): value is Date;
  message(): string;
};

expectTypeOf(
  typeOf(
    defineRules({
      c: ['nullable', Rule.in([1, 'x'])],
      d: ['required', new Money()],
      e: ['required', isDate],
      f: ['required', /x/, Rule.notIn(['y'])],
      g: ['string', Rule.requiredIf(flag)],
      h: Rule.when(flag, 'required|integer', ['required', 'boolean']),
      i: ['required', Rule.password()],
      j: ['required', 'string', (_attribute, value, fail) => void (value === 1 && fail('no'))],
      k: ['required', 'string', Rule.excludeIf(flag)],
    }),
  ),
).toEqualTypeOf<{
  c?: 1 | 'x' | null;
  d: `$${number}`;
  e: Date;
  f: string;
  g?: string;
  h: number | boolean;
  i: string;
  j: string;
  k?: string;
}>();
// On their own, since inside an object the matcher tells an enum from the union of its members.
expectTypeOf(typeOf(defineRules({ a: ['required', Rule.enum(Colour)] })).a).toEqualTypeOf<Colour>();
expectTypeOf(
  typeOf(defineRules({ a: ['required', 'integer', Rule.enum(Level)] })).a,
).toEqualTypeOf<Level>();

expectTypeOf(
  typeOf(defineRules({ a: 'in:x,y|max:1' }, { a: 'required', b: 'int' }, { b: ['nullable'] })),
).toEqualTypeOf<{ a: 'x' | 'y'; b?: number | null }>();
expectTypeOf(
  typeOf(defineRules({ a: 'record' }, Rule.mergeWhen(flag, { 'a.b': 'required|int' }))),
).toEqualTypeOf<{ a?: { b?: number } | Record<string, unknown> }>();
expectTypeOf(
  Validator.make({}, { a: 'required|int' })
    .sometimes('b', 'required|date', () => flag)
    .validate(),
).resolves.toEqualTypeOf<{ a: number; b?: string }>();
expectTypeOf(validate({}, { a: 'required|int' })).resolves.toEqualTypeOf<{ a: number }>();

// Requests.
class Later extends FormRequest {
  async rules() {
    return defineRules({ id: 'required|integer', slug: `string|not_in:${this.route('slug')}` });
  }
}
expectTypeOf<Validated<Later>>().toEqualTypeOf<{ id: number; slug?: string }>();
expectTypeOf(new Later().validated()).toEqualTypeOf<Validated<Later>>();

class Untyped extends FormRequest {
  rules() {
    return { id: 'required|integer' };
  }
}
expectTypeOf(new Untyped().validated()).toEqualTypeOf<{ id?: unknown }>();

// Misspelled rules.
// @ts-expect-error -- in a string
defineRules({ a: 'required|strng' });
// @ts-expect-error -- in a list
defineRules({ a: ['required', 'mx:3'] });
// @ts-expect-error -- in a later set
defineRules({ a: 'required' }, { a: 'strng' });
// @ts-expect-error -- in a branch
Rule.when(flag, 'required', 'strng');
// @ts-expect-error -- in an alternative
Rule.anyOf(['integer', { a: 'strng' }]);
// @ts-expect-error -- for each row
defineRules({ 'a.*': Rule.forEach(() => 'strng') });
// @ts-expect-error -- in a direct call
void validate({}, { a: 'strng' });
