import { format, type Options } from 'prettier';
import { describe, expect, it } from 'vitest';
import { LayoutMemory } from '../../src/generator/format/layout-memory.js';

/** Many have one width, and some mean something to the parser or to Prettier. */
const names = ['db', 'it', 'Db', 'user', 'User', 'test', 'this', 'rows', 'größe', '社員', '$$$$'];
const tags = ['css', 'sql', 'gql'];

const statements = (name: string, tag: string): string => `import { a } from "./${name}.js";

/** Of ${name};

not the end. */
export const found = ${name}.selectFrom('salaries').where('amount', '>', 1000).orderBy('date_from').limit(10).execute();

${name}('has a title so long that it does not fit on one line with its function', async () => { a(0XAB, /a/gi) });


export const quoted = { '${name}': "it's", 'b': ${tag}\`a{color:red}\` };

[${name}].forEach(a);
`;

const styles: Options[] = [
  {},
  { semi: false, singleQuote: true, useTabs: true, endOfLine: 'crlf', printWidth: 60 },
];

describe.each(styles)('a run of many files in the style %j', (style) => {
  const options = { ...style, filepath: 'file.ts' };
  const expected = (code: string) =>
    format(code, { ...options, parser: 'babel-ts', embeddedLanguageFormatting: 'off' });

  it.each([
    ['whole statements', (code: string) => code.replace(';\n\nnot', '')],
    ['a blank line in a comment', (code: string) => code],
    ['a block that is not indented', (code: string) => `function f() {\na();\n\nb();\n}\n${code}`],
  ])('gives what Prettier gives for each file, with %s', async (_, change) => {
    const memory = new LayoutMemory();
    for (const code of tags.flatMap((tag) => names.map((name) => change(statements(name, tag))))) {
      expect(await memory.format(code, options)).toBe(await expected(code));
    }
  });

  it('reports a syntax error at its line in the file', async () => {
    const memory = new LayoutMemory();
    for (let file = 0; file < 20; file++) await memory.format('a;\n\nconst bbb = 1;\n', options);

    await expect(memory.format('a;\n\nconst new = 1;\n', options)).rejects.toMatchObject({
      loc: { start: { line: 3 } },
    });
  });
});
