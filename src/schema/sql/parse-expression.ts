import type { Dialect } from '../../validation/database.js';
import { argumentsOf, call, isComparison, literalText, negate } from './expression.js';
import type { Expression } from './expression.js';
import { tokenIs, tokenize, type Token } from './tokenize.js';

/** Gives the column that a name stands for, if any. */
export type FindColumn = (name: string) => string | undefined;

const operatorNames = new Map(
  Object.entries({
    '==': '=',
    '!=': '<>',
    like: 'like',
    '~~': 'like',
    '~~*': 'ilike',
    '!~~': 'not like',
    '!~~*': 'not ilike',
    glob: 'glob',
    regexp: 'regexp',
    '~': 'regexp',
    '~*': 'iregexp',
    '!~': 'not regexp',
    '!~*': 'not iregexp',
  }),
);
const constants = new Map(Object.entries({ null: null, true: true, false: false }));
const typeWords = ['varying', 'precision', 'with', 'without', 'time', 'zone'];
/** PostgreSQL prints these casts on its own, and they change no comparison. */
const harmlessCast = /^(?:text|bpchar|character|citext|numeric|double|bigint|timestamp)$/;

/**
 * Parses a CHECK, a default or a part of an index. What it does not know, it returns as the call
 * `unknown`, which no rule matches.
 */
export function parseExpression(
  sql: string,
  dialect: Dialect,
  findColumn: FindColumn = () => undefined,
): Expression {
  const parser = new Parser(tokenize(sql, dialect), findColumn);
  const expression = parser.or();
  return parser.understoodAll() ? expression : call('unknown');
}

class Parser {
  readonly #tokens: readonly Token[];
  readonly #findColumn: FindColumn;
  #position = 0;
  #lost = false;

  constructor(tokens: readonly Token[], findColumn: FindColumn) {
    this.#tokens = tokens;
    this.#findColumn = findColumn;
  }

  understoodAll(): boolean {
    return !this.#lost && this.#position === this.#tokens.length;
  }

  or(): Expression {
    return this.#chain(['or'], () => this.#chain(['and'], () => this.#not()));
  }

  #not(): Expression {
    return this.#take('not') ? negate(this.#not()) : this.#predicate();
  }

  #predicate(): Expression {
    const left = this.#sum();
    if (this.#take('isnull')) return call('null', left);
    if (this.#take('notnull')) return call('not null', left);
    const is = this.#take('is');
    const negated = this.#take('not');
    const test = is ? this.#is(left) : this.#test(left);
    return negated ? negate(test) : test;
  }

  #is(left: Expression): Expression {
    if (this.#take('null')) return call('null', left);
    if (this.#take('distinct')) this.#expect('from');
    return call('is', left, this.#sum());
  }

  #test(left: Expression): Expression {
    if (this.#take('in')) return call('in', left, ...this.#list('(', ')'));
    if (this.#take('between')) {
      const low = this.#sum();
      this.#expect('and');
      return call('and', call('>=', left, low), call('<=', left, this.#sum()));
    }
    const written = this.#tokens[this.#position]?.text.toLowerCase() ?? '';
    const operator = operatorNames.get(written) ?? written;
    if (!operatorNames.has(written) && !isComparison(operator)) return left;
    this.#expect(written);
    const right = this.#sum();
    const quantified = argumentsOf(right, operator === '=' ? 'any' : 'all');
    const values = argumentsOf(quantified?.[0], 'array');
    if (values && operator === '=') return call('in', left, ...values);
    if (values && operator === '<>') return call('not in', left, ...values);
    return call(operator, left, right);
  }

  #sum(): Expression {
    const product = (): Expression => this.#chain(['*', '/', '%', 'mod'], () => this.#signed());
    return this.#chain(['+', '-', '||', '->', '->>', '@>', '<@', '&&', '&'], product);
  }

  #signed(): Expression {
    if (this.#take('!')) return negate(this.#signed());
    if (this.#take('+')) return this.#signed();
    if (!this.#take('-')) return this.#cast();
    const operand = this.#signed();
    const number = literalText(operand);
    return number ? { kind: 'literal', value: `-${number}` } : call('-', operand);
  }

  #cast(): Expression {
    let value = this.#primary();
    while (this.#take('::')) {
      const type = this.#qualifiedName();
      while (this.#take(...typeWords) ?? this.#skipModifier());
      const isConstant = value.kind === 'literal' || argumentsOf(value, 'array');
      if (!isConstant && !harmlessCast.test(type)) value = call('cast', value);
    }
    return value;
  }

  #skipModifier(): boolean {
    if (this.#at('(')) return this.#list('(', ')').length > 0;
    return this.#take('[') !== undefined && this.#take(']') !== undefined;
  }

  #primary(): Expression {
    if (this.#at('(')) {
      const [first, ...rest] = this.#list('(', ')');
      return first && rest.length === 0 ? first : call('row');
    }
    const token = this.#tokens[this.#position];
    if (token?.kind === 'word' || token?.kind === 'name') return this.#named(token);
    this.#position++;
    if (!token || token.kind === 'symbol') this.#lost = true;
    return { kind: 'literal', value: token?.text ?? null };
  }

  #named(token: Token): Expression {
    const name = this.#qualifiedName();
    const word = name.toLowerCase();
    if (this.#at('(')) {
      const args = this.#list('(', ')');
      return call(word === 'regexp_like' && args.length === 2 ? 'regexp' : word, ...args);
    }
    if (word === 'array' && this.#at('[')) return call('array', ...this.#list('[', ']'));
    const constant = token.kind === 'word' ? constants.get(word) : undefined;
    if (constant !== undefined) return { kind: 'literal', value: constant };
    const found = this.#findColumn(name);
    if (found !== undefined) return { kind: 'column', name: found };
    // SQLite reads "text" as a string when no column has that name.
    return token.kind === 'name' ? { kind: 'literal', value: name } : call(word);
  }

  #qualifiedName(): string {
    let name: string;
    do name = this.#tokens[this.#position++]?.text ?? '';
    while (this.#take('.'));
    return name;
  }

  #list(open: string, close: string): Expression[] {
    this.#expect(open);
    if (this.#take(close)) return [];
    // PostgreSQL prints trim(x) as TRIM(BOTH FROM x).
    if (this.#take('both')) this.#expect('from');
    const items = [this.or()];
    while (this.#take(',')) items.push(this.or());
    this.#expect(close);
    return items;
  }

  #chain(operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let name; (name = this.#take(...operators));) left = call(name, left, operand());
    return left;
  }

  #at(text: string): boolean {
    return tokenIs(this.#tokens[this.#position], text);
  }

  #take(...texts: string[]): string | undefined {
    const found = texts.find((text) => this.#at(text));
    if (found) this.#position++;
    return found;
  }

  #expect(text: string): void {
    if (!this.#take(text)) this.#lost = true;
  }
}
