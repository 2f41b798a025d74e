import { GeneratorError } from '../errors.js';
import { splitWords, toPascal } from './letter-case.js';

export interface ParsedName {
  /** The subfolders, as typed. */
  folders: string[];
  /** The class name less its suffix. Empty when the name is the suffix alone. */
  base: string;
  className: string;
}

/** Turns whatever was typed (`Admin\store-user.ts`) into subfolders and a class name. */
export function parseName(name: string, suffix: string): ParsedName {
  const typed = name.trim();
  const folders = typed.split(/[/\\]/).filter((segment) => segment !== '.');
  if (/^(?:[/\\~]|[a-z]:)/i.test(typed) || folders.includes('..')) {
    throw new GeneratorError(
      `The name "${name}" leads out of its folder. Give a name such as Admin/StoreUser, and choose the folder with --path.`,
    );
  }
  const words = toPascal((folders.pop() ?? '').replace(/\.(?:[cm]?[jt]s|[jt]sx)$/i, ''));
  if (words === '') {
    throw new GeneratorError(
      `The name "${name}" has no letters to name a class with. Give one such as StoreUser.`,
    );
  }
  if (!/^\p{ID_Start}\p{ID_Continue}*$/u.test(words)) {
    throw new GeneratorError(`"${words}" cannot be a class name. Start the name with a letter.`);
  }
  const base = withoutSuffix(words, suffix);
  return {
    folders: folders.filter((folder) => splitWords(folder).length > 0),
    base,
    className: base + suffix,
  };
}

/** `Overrule` does not end in the suffix `Rule`, but no word ends in a long suffix by chance. */
function withoutSuffix(name: string, suffix: string): string {
  const count = splitWords(suffix).length;
  const ending =
    suffix.length > 6 ? name.slice(-suffix.length) : splitWords(name).slice(-count).join('');
  return count > 0 && ending.toLowerCase() === suffix.toLowerCase()
    ? name.slice(0, -ending.length)
    : name;
}
