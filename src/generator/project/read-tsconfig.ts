import { parseTsconfig, type TsConfigResult } from 'get-tsconfig';
import { reasonOf } from '../errors.js';
import { decodeText, readBytes } from './read-text.js';

/**
 * get-tsconfig reads only UTF-8, though tsc also reads UTF-16.
 * It asks its cache for each file first, so this cache answers with the decoded text.
 */
class DecodingCache extends Map<string, string> {
  readonly #rewrite: (text: string) => string;

  constructor(rewrite = (text: string): string => text) {
    super();
    this.#rewrite = rewrite;
  }

  override get(key: string): string | undefined {
    const path = /^readFileSync:(.+):utf8$/s.exec(key)?.[1];
    const bytes = path === undefined ? undefined : readBytes(path);
    return bytes ? this.#rewrite(decodeText(bytes)) : super.get(key);
  }
}

/** A tsconfig with `extends` resolved. What cannot be read is left out, with a warning. */
export function readTsconfig(path: string, warnings: string[]): TsConfigResult | undefined {
  try {
    return { path, config: parseTsconfig(path, new DecodingCache()) };
  } catch (error) {
    warnings.push(`${path} could not be read in full, so check the imports: ${reasonOf(error)}`);
  }
  // The usual cause is a base config that is not installed yet. The file's own options still count.
  try {
    const withoutBase = new DecodingCache((text) => text.replace('"extends"', '"ignored"'));
    return { path, config: parseTsconfig(path, withoutBase) };
  } catch {
    return undefined;
  }
}
