import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as Prettier from 'prettier';
import { loadCached, type CachedModule } from '../code-cache.js';

let standalone: CachedModule[] | undefined;

/** Formats a file of any kind. One that Prettier has no parser for stays as it is. */
export async function runPrettier(code: string, options: Prettier.Options): Promise<string> {
  const { filepath = '', plugins } = options;
  if (/\.[cm]?ts$/.test(filepath) && !plugins) return formatTypeScript(code, options);
  const prettier = await import('prettier');
  const info = await prettier.getFileInfo(filepath, { resolveConfig: false, plugins });
  return info.inferredParser ? prettier.format(code, options) : code;
}

/** Three of Prettier's files, and its babel-ts parser, start far sooner than the whole of it. */
async function formatTypeScript(code: string, options: Prettier.Options): Promise<string> {
  standalone ??= loadStandalone();
  const [core, ...plugins] = standalone.map(({ exports }) => exports) as [
    typeof Prettier,
    ...Prettier.Plugin[],
  ];
  // The search for embedded languages walks the whole tree, and they live only in templates.
  const embedding = code.includes('`') ? {} : { embeddedLanguageFormatting: 'off' as const };
  const formatted = await core.format(code, {
    ...options,
    ...embedding,
    parser: 'babel-ts',
    plugins,
  });
  for (const { save } of standalone) save();
  return formatted;
}

function loadStandalone(): CachedModule[] {
  const manifest = createRequire(import.meta.url).resolve('prettier/package.json');
  return ['standalone.js', 'plugins/babel.js', 'plugins/estree.js'].map((file) =>
    loadCached(join(dirname(manifest), file)),
  );
}
