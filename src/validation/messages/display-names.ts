import { WILDCARD, type Path } from '../input/paths.js';
import { isContainer, isFile, isIndex, type Key } from '../input/values.js';
import { memoize } from '../memoize.js';
import type { PlanNode } from '../run/run.js';
import { findName, type Texts } from './texts.js';

/** Keeps a huge input from being repeated in a thousand messages. */
const MAX_ECHO = 1000;

const toWords = memoize((name) =>
  name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replaceAll('_', ' ')
    .trim()
    .toLowerCase(),
);

/** `address zip code`, or for a row `unit price #2`, unless the options name the field. */
export function attributeName(texts: Texts, root: PlanNode, path: Path): string {
  const named = texts.attributes.length > 0 ? findName(texts.attributes, keysOf(path)) : undefined;
  if (named !== undefined) return named;
  let node: PlanNode | undefined = root;
  let words = '';
  let position = '';
  let startsOver = true;
  for (const key of path) {
    const isRecord: boolean = node?.shape === 'record';
    // A rule for `prices.2026` names a key, and one for `iban.0` a row.
    const isRow = key === WILDCARD || (isIndex(key) && (node?.shape === 'list' || +key < 1000));
    if (isRow && !(isRecord && key !== WILDCARD)) {
      if (key !== WILDCARD) position += `${position ? '.' : ' #'}${+key + 1}`;
      startsOver = true;
    } else {
      const word = isRecord ? shorten(`${key}`) : toWords(shorten(`${key}`));
      words = startsOver ? word : `${words} ${word}`;
      startsOver = false;
    }
    node = (node?.childByKey.size ? node.childByKey.get(`${key}`) : undefined) ?? node?.wildcard;
  }
  return (words || 'input') + position;
}

export function valueName(texts: Texts, path: Path, value: unknown): string {
  const text = shorten(describe(value));
  return findName(texts.values, texts.values.length > 0 ? [...keysOf(path), text] : []) ?? text;
}

function describe(value: unknown): string {
  if (value === null || value === undefined) return 'empty';
  if (isFile(value)) return value.name;
  return isContainer(value) ? 'array' : String(value);
}

function keysOf(path: Path): Key[] {
  return path.map((key) => key ?? '*');
}

function shorten(text: string): string {
  return text.length > MAX_ECHO ? `${text.slice(0, MAX_ECHO)}…` : text;
}
