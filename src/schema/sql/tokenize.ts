import type { Dialect } from '../../validation/database.js';

export interface Token {
  /** A `word` is bare, and a `name` was quoted. */
  readonly kind: 'word' | 'name' | 'string' | 'number' | 'symbol';
  /** Without its quotes and escapes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const space = /\s+|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
const plainString = /'(?:[^']|'')*'/y;
const escapedString = /(?:_\w+|E)?'(?:[^'\\]|''|\\[\s\S])*'/y;
const postgresString = new RegExp(`(?=E)${escapedString.source}|${plainString.source}`, 'y');
const quotedName = /"(?:[^"]|"")*"|`(?:[^`]|``)*`/y;
const sqliteName = new RegExp(`${quotedName.source}|\\[[^\\]]*\\]`, 'y');
const others = [
  ['number', /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/iy],
  ['symbol', /::|<=>|<>|[<>!=]=|!?~~?\*?|\|\||->>?|[<@]>|<@|&&|<<|>>|[\s\S]/y],
] as const;

const patterns: Record<Dialect, readonly (readonly [Token['kind'], RegExp])[]> = {
  sqlite: [['string', plainString], ['name', sqliteName], ...others],
  postgres: [['string', postgresString], ['name', quotedName], ...others],
  mysql: [['string', escapedString], ['name', quotedName], ...others],
};

const escapes: Record<string, string> = { 0: '\0', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

/** Splits SQL into tokens, leaving out spaces and comments. */
export function tokenize(sql: string, dialect: Dialect): Token[] {
  const tokens: Token[] = [];
  let start = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(sql)?.[0];
  };
  while (start < sql.length) {
    let source = take(space);
    for (const [kind, pattern] of source ? [] : patterns[dialect]) {
      source = take(pattern);
      if (!source) continue;
      const text = kind === 'string' || kind === 'name' ? unquote(source, dialect) : source;
      tokens.push({ kind, text, start, end: start + source.length });
      break;
    }
    start += source?.length ?? 1;
  }
  return tokens;
}

function unquote(source: string, dialect: Dialect): string {
  if (source.startsWith('[')) return source.slice(1, -1);
  const quote = source.slice(-1);
  const inner = source.slice(source.indexOf(quote) + 1, -1);
  const hasEscapes = quote === "'" && (dialect === 'mysql' || source.startsWith('E'));
  if (!hasEscapes) return inner.replaceAll(quote + quote, quote);
  return inner.replace(/''|\\([\s\S])/g, (_, letter: string = "'") => escapes[letter] ?? letter);
}

/** Whether the token is this keyword or symbol, given in lower case. */
export function tokenIs(token: Token | undefined, text: string): boolean {
  return (token?.kind === 'word' || token?.kind === 'symbol') && token.text.toLowerCase() === text;
}
