import { distance } from 'fastest-levenshtein';

/** A sentence that offers the names close to a mistyped one, or else all of them, nearest first. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const gap = (name: string): number => distance(typed.toLowerCase(), name.toLowerCase());
  const ranked = names.toSorted((first, second) => gap(first) - gap(second));
  const close = ranked.filter((name) => gap(name) <= Math.max(2, typed.length / 2));
  if (close.length > 0) return `Did you mean ${close.slice(0, 3).join(' or ')}?`;
  if (names.length === 0) return 'There are none to choose from.';
  return `Choose from ${ranked.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}.`;
}
