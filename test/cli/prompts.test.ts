import { spawn } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { genBin, TestProject } from '../support/project.js';

const file = 'src/rules/slug-rule.ts';
const terminal = `
for (const stream of [process.stdin, process.stdout]) stream.isTTY = true;
process.stdin.setRawMode = () => process.stdin;
Object.assign(process.stdout, { columns: 100, rows: 40 });`;

/** Runs gen on streams that claim to be a terminal, and presses the keys once it has asked. */
function answer(project: TestProject, args: string[], question: string, keys: string) {
  project.write({ 'terminal.cjs': terminal });
  const child = spawn(process.execPath, ['-r', './terminal.cjs', genBin, ...args], {
    cwd: project.root,
    env: { ...process.env, NO_COLOR: '1' },
  });
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
    if (screen.includes(question) && child.stdin.writable) child.stdin.end(keys);
  });
  return new Promise<{ code: number | null; screen: string }>((resolve) =>
    child.on('close', (code) => resolve({ code, screen })),
  );
}

describe.concurrent('on a terminal', () => {
  it('asks for a missing name', async () => {
    const project = new TestProject();
    await answer(project, ['make:rule'], 'be named?', 'slug\r');

    expect(project.read(file)).toContain('class SlugRule');
  });

  it.each([
    ['keeps the file by default', '\r', 0, '// mine'],
    ['overwrites it when told to', '\x1b[B\r', 0, 'class SlugRule'],
    ['writes nothing when cancelled', '\x03', 1, '// mine'],
  ])('G5: shows a diff and %s', async (_, keys, code, contents) => {
    const project = new TestProject({ [file]: '// mine\n' });
    const outcome = await answer(project, ['make:rule', 'Slug', '--test'], 'Overwrite it', keys);

    expect(outcome).toEqual({ code, screen: expect.stringContaining('-// mine\n+import') });
    expect(project.read(file)).toContain(contents);
    expect(project.exists('src/rules/slug-rule.test.ts')).toBe(code === 0);
  });
});
