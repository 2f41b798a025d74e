/** More than any browser sends, and a bound on the work that a header can cause. */
const MAX_TAGS = 32;

function tagOf(written: string): string {
  return written.trim().toLowerCase().replaceAll('_', '-');
}

function languageOf(tag: string): string | undefined {
  return tag.split('-')[0];
}

/** The tags of an `Accept-Language` header, or a single tag, with the most wanted first. */
function parseWishes(header: string): string[] {
  return header
    .split(',', MAX_TAGS)
    .map((wish) => wish.split(';'))
    .map(([tag = '', quality = 'q=1']) => ({ tag: tagOf(tag), quality: +quality.trim().slice(2) }))
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality)
    .map(({ tag }) => tag);
}

/**
 * Picks the first wanted language that is on offer, and gives its locales with the nearest first:
 * for `de-CH` that is `de-CH`, `de`, then any other German. English is always on offer.
 */
export function chooseLocales(headers: readonly string[], offered: readonly string[]): string[] {
  for (const wish of [...headers.flatMap(parseWishes), 'en']) {
    const language = languageOf(wish);
    const nearness = (name: string): number =>
      `${wish}-`.startsWith(`${tagOf(name)}-`) ? name.length : 0;
    const found = offered.filter((name) => languageOf(tagOf(name)) === language);
    if (found.length > 0 || language === 'en') {
      return found.sort((a, b) => nearness(b) - nearness(a));
    }
  }
  return [];
}
