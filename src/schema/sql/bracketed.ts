import { tokenIs, type Token } from './tokenize.js';

export interface Bracketed {
  /** The tokens between the brackets, split at their own commas. */
  readonly items: readonly (readonly Token[])[];
  /** The index of the token after the closing bracket. */
  readonly next: number;
}

/** Reads the list whose opening bracket is at `open`. */
export function bracketed(tokens: readonly Token[], open: number): Bracketed {
  const items: Token[][] = [[]];
  let depth = 1;
  let next = open + 1;
  for (const token of tokens.slice(next)) {
    next++;
    if (tokenIs(token, '(')) depth++;
    if (tokenIs(token, ')') && --depth === 0) break;
    if (depth === 1 && tokenIs(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items, next };
}

/** The text that the tokens were read from. */
export function sourceOf(sql: string, tokens: readonly Token[]): string {
  return sql.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0);
}
