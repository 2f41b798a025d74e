import type { Options } from 'prettier';
import { runPrettier } from './run-prettier.js';

/** A run of fewer files repeats too little to gain anything. */
const filesBeforeReuse = 16;

const wordPattern = /[\w$]+/g;
/** A blank line between two statements at the top level. */
const boundary = /(?<=[;}])\n{2,}(?=[a-z]|\/[*/])/;
/** What these do to the layout reaches past their own statement. */
const resistsSplitting = /prettier-ignore|\r/;

/** The words that the parser or Prettier tells from other words of their length. */
const meaningful = new Set(
  `abstract accessor any as assert asserts async await bigint boolean break case catch class const
  constructor continue debugger declare default delete do else enum export extends false finally for
  from function get global if implements import in infer instanceof interface is keyof let module
  namespace never new null number object of out override private protected public readonly return
  satisfies set static string super switch symbol this throw true try type typeof undefined unique
  unknown using var void while with yield
  Boolean afterAll afterEach beforeAll beforeEach define describe each exports fakeAsync fdescribe
  fit ftest inject it only require skip step test waitForAsync xdescribe xit xtest
  css gql graphql html markdown md styled`.split(/\s+/),
);

/**
 * Formats the files of one run. Prettier lays code out by the widths of its names, so a statement
 * that differs from an earlier one only in names of the same width gets that one's layout.
 */
export class LayoutMemory {
  /** By style and shape: the text around the words of a formatted statement. */
  readonly #layouts = new Map<string, readonly string[]>();
  #files = 0;

  async format(code: string, options: Options): Promise<string> {
    if (++this.#files <= filesBeforeReuse || !canReuse(code, options)) {
      return runPrettier(code, options);
    }
    const style = JSON.stringify({ ...options, filepath: undefined });
    try {
      const parts: string[] = [];
      for (const part of code.split(boundary)) parts.push(await this.#part(part, style, options));
      return parts.join(/[\r\n]*$/.exec(parts[0] ?? '')?.[0]);
    } catch {
      // A split inside a block, a comment or a template does not parse. An error needs its true line.
      return runPrettier(code, options);
    }
  }

  async #part(code: string, style: string, options: Options): Promise<string> {
    const words = wordsOf(code);
    const key = style + shapeOf(code);
    const layout = this.#layouts.get(key);
    if (layout) return layout.map((between, index) => between + (words[index] ?? '')).join('');
    const formatted = await runPrettier(code, options);
    if (wordsOf(formatted).join() === words.join()) {
      this.#layouts.set(key, formatted.split(wordPattern));
    }
    return formatted;
  }
}

/** A plugin or a pragma works on the file as a whole. */
function canReuse(code: string, { filepath = '', plugins, insertPragma }: Options): boolean {
  return filepath.endsWith('.ts') && !plugins && !insertPragma && !resistsSplitting.test(code);
}

function wordsOf(code: string): string[] {
  return code.match(wordPattern) ?? [];
}

/** Of a name, only its width counts, and whether it starts with a capital. */
function shapeOf(code: string): string {
  return code.replace(wordPattern, (word) =>
    meaningful.has(word) || !/^[a-z]/i.test(word)
      ? word
      : (word < 'a' ? 'X' : 'x').repeat(word.length),
  );
}
