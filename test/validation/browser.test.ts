import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, it } from 'vitest';

it('the entry point bundles for a browser, and validates with code generation turned off', async () => {
  const { outputFiles, warnings } = await build({
    entryPoints: [new URL('../../src/index.ts', import.meta.url).pathname],
    bundle: true,
    platform: 'browser',
    globalName: 'stubwright',
    write: false,
  });
  const webGlobals = { File, Request, FormData, URLSearchParams, TextDecoder, TextEncoder };
  const page = createContext(webGlobals, { codeGeneration: { strings: false, wasm: false } });
  runInContext(outputFiles[0]?.text ?? '', page);
  const script = `
    const rules = { 'rows.*.n': 'required|integer', day: 'date|after:2020-01-01', code: 'regex:/^a/' };
    class Form extends stubwright.FormRequest { rules() { return rules; } }
    Promise.all([
      Form.from(new URLSearchParams('rows[0][n]=5&day=2026-01-01&code=ab')).then((form) => form.validated()),
      stubwright.validate({ rows: [{}] }, rules).catch((error) => error.errors),
    ]).then(JSON.stringify)`;

  expect(warnings).toEqual([]);
  expect(() => runInContext('new Function("")', page)).toThrow('disallowed');
  expect(JSON.parse(await runInContext(script, page))).toEqual([
    { rows: [{ n: 5 }], day: '2026-01-01', code: 'ab' },
    { 'rows.0.n': ['Please fill in n #1.'] },
  ]);
});
