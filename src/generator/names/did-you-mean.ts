import { distance } from 'fastest-levenshtein';

/** A sentence that offers the names nearest to a mistyped one, or else the first few there are. */
export function didYouMean(typed: string, names: readonly string[]): string {
  const gap = (name: string): number => distance(typed.toLowerCase(), name.toLowerCase());
  const nearest = names
    .filter((name) => gap(name) <= Math.max(2, typed.length / 3))
    .sort((first, second) => gap(first) - gap(second));
  if (nearest.length > 0) return `Did you mean ${nearest.slice(0, 3).join(' or ')}?`;
  if (names.length === 0) return 'There are none to choose from.';
  return `Choose from ${names.slice(0, 20).join(', ')}${names.length > 20 ? ' and more' : ''}.`;
}
