import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { loadCached } from '../generator/code-cache.js';
import type { main } from './main.js';

/** Runs the bundle that scripts/build.js makes of main.ts, through the code cache. */
export async function start(args: string[]): Promise<void> {
  const moduleUrl = new URL('main.cjs', import.meta.url).href;
  const bundle = loadCached(fileURLToPath(moduleUrl), {
    moduleUrl,
    require: createRequire(moduleUrl),
    // Cached code cannot call import() itself.
    importModule: (specifier: string) => import(specifier),
  });
  process.exitCode = await (bundle.exports as { main: typeof main }).main(args);
  // By the end of a make: command, the functions that are worth keeping have been compiled.
  if (args[0]?.startsWith('make:') && !args.includes('--help') && process.exitCode === 0)
    bundle.save();
}
