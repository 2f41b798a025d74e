import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, platform: 'node', target: 'node20', format: 'cjs', metafile: true };

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
writeLicences([await buildCommonJs()]);

/** For loaders that cannot require() an ES module, such as Jest's. Node itself takes the ESM. */
async function buildCommonJs() {
  const compiled = readdirSync('dist', { recursive: true });
  const runtime = compiled.filter((file) => /^(?!cli|generator|schema\b).*\.js$/.test(file));
  const own = new Set(runtime.map((file) => resolve('dist', file)));
  const result = await build({
    ...common,
    entryPoints: [...own],
    outbase: 'dist',
    outdir: 'dist/cjs',
    // Dependencies are copied in, because some of them exist only as ES modules.
    external: Object.keys(manifest.peerDependencies),
    supported: { 'dynamic-import': false },
    plugins: [
      {
        name: 'one file for each module',
        setup: (plugin) =>
          plugin.onResolve({ filter: /^\./ }, ({ importer }) =>
            own.has(importer) ? { external: true } : undefined,
          ),
      },
    ],
  });
  for (const file of compiled.filter((name) => /^(?!cli).*\.d\.ts$/.test(name))) {
    cpSync(join('dist', file), join('dist/cjs', file));
  }
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
  writeFileSync(
    'dist/cjs/generator/index.js',
    "module.exports = require('../../generator/index.js');\n",
  );
  return result;
}

/** The licence of every package whose code was copied into dist. */
function writeLicences(builds) {
  const folders = builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  const sections = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json')));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(folder, file), 'utf8') : '';
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', sections.join('\n\n'));
}
