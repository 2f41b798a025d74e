import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './time.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** A request's 20 fields, as rules and in Zod. The numbers differ, so that no two requests are alike. */
function fieldsOf(id) {
  const flat = [0, 1].flatMap((copy) =>
    [
      ['name', `required|string|max:${id + 10}`, `z.string().min(1).max(${id + 10})`],
      ['email', 'required|email', 'z.email()'],
      ['age', `nullable|integer|min:${id}`, `z.number().int().min(${id}).nullish()`],
      ['price', 'required|numeric|min:0', 'z.number().min(0)'],
      ['active', 'boolean', 'z.boolean().optional()'],
      ['kind', `required|in:a${id},b,c`, `z.enum(['a${id}', 'b', 'c'])`],
      ['day', 'nullable|date', 'z.iso.date().nullish()'],
      ['link', 'sometimes|url', 'z.url().optional()'],
    ].map(([name, rules, zod]) => [`${name}_${id}_${copy}`, rules, zod]),
  );
  return {
    rules: `${flat.map(([name, rules]) => `${name}: '${rules}',`).join('\n')}
      'address.zip_${id}': 'required|string', 'address.city': 'nullable|string',
      'items.*.sku_${id}': 'required|string', 'items.*.count': 'required|integer',`,
    zod: `${flat.map(([name, , zod]) => `${name}: ${zod},`).join('\n')}
      address: z.object({ zip_${id}: z.string(), city: z.string().nullish() }),
      items: z.array(z.object({ sku_${id}: z.string(), count: z.number().int() })).optional(),`,
  };
}

/** Both are assigned to a spelled-out type, so the compiler must work out every field, and rightly. */
function expectedType(id) {
  const flat = [0, 1].map((copy) =>
    `name#: string; email#: string; age#?: number | null; price#: number; active#?: boolean;
     kind#: 'a${id}' | 'b' | 'c'; day#?: string | null; link#?: string;`.replaceAll(
      '#',
      `_${id}_${copy}`,
    ),
  );
  return `{ ${flat.join('')} address: { zip_${id}: string; city?: string | null };
    items?: { sku_${id}: string; count: number }[] }`;
}

const sources = {
  stubwright: (id) => `import { defineRules, FormRequest } from 'stubwright';
    export class Request extends FormRequest { rules() { return defineRules({ ${fieldsOf(id).rules} }); } }
    export const read = (request: Request): ${expectedType(id)} => request.validated();`,
  zod: (id) => `import { z } from 'zod';
    export const schema = z.object({ ${fieldsOf(id).zod} });
    export const read = (input: unknown): ${expectedType(id)} => schema.parse(input);`,
};

function writeProject(root, library) {
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  const target = here(library === 'zod' ? 'node_modules/zod' : '..');
  symlinkSync(target, join(root, 'node_modules', library), 'junction');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    types: [],
  };
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  for (let id = 0; id < 200; id++) writeFileSync(join(root, `r${id}.mts`), sources[library](id));
}

/** Times whole runs of `tsc` on 200 requests of 20 fields, and on the same schemas in Zod. */
export async function run() {
  const root = mkdtempSync(join(tmpdir(), 'stubwright-bench-'));
  const samples = { stubwright: [], zod: [] };
  try {
    for (const library in samples) writeProject(join(root, library), library);
    for (let round = 0; round < 5; round++) {
      for (const library in samples) {
        const start = performance.now();
        const args = [here('../node_modules/typescript/bin/tsc'), '-p', join(root, library)];
        const { status, stdout } = spawnSync(process.execPath, args);
        samples[library].push(performance.now() - start);
        assert.equal(status, 0, String(stdout).slice(0, 2000));
      }
    }
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
  const peers = { zod: median(samples.zod) };
  return [
    {
      work: 'tsc, 200 requests of 20 fields',
      ours: median(samples.stubwright),
      peers,
      target: 1.5,
    },
  ];
}
