import { spawn, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { genBin, TestProject } from '../support/project.js';

const file = 'src/rules/slug-rule.ts';
const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');
const pretendTerminal = `
for (const stream of [process.stdin, process.stdout]) stream.isTTY = true;
process.stdin.setRawMode = () => process.stdin;`;

/** Runs gen on a pseudo-terminal, or without `script` on streams that claim to be one. */
function startOnTerminal(project: TestProject, args: string[]) {
  const env = {
    ...process.env,
    NO_COLOR: '1',
    SHELL: '/bin/sh',
    NODE: process.execPath,
    GEN: genBin,
  };
  const options = { cwd: project.root, env };
  if (hasScript) {
    return spawn('script', ['-qec', `"$NODE" "$GEN" ${args.join(' ')}`, '/dev/null'], options);
  }
  project.write({ 'terminal.cjs': pretendTerminal });
  return spawn(process.execPath, ['-r', './terminal.cjs', genBin, ...args], options);
}

/** Presses the keys once gen has asked. */
function answer(project: TestProject, args: string[], question: string, keys: string) {
  const child = startOnTerminal(project, args);
  let screen = '';
  child.stdout.on('data', (text) => {
    const hadAsked = screen.includes(question);
    screen += String(text).replaceAll('\r', '');
    if (!hadAsked && screen.includes(question)) child.stdin[hasScript ? 'write' : 'end'](keys);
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
    ['writes nothing on Ctrl-C', '\x03', 1, '// mine'],
    ['writes nothing on Ctrl-D', '\x04', 1, '// mine'],
  ])('G5: shows a diff and %s', async (_, keys, code, contents) => {
    const project = new TestProject({ [file]: '// mine\n' });
    const outcome = await answer(project, ['make:rule', 'Slug', '--test'], 'Overwrite it', keys);

    expect(outcome).toEqual({ code, screen: expect.stringContaining('-// mine\n+import') });
    expect(project.read(file)).toContain(contents);
    expect(project.exists('src/rules/slug-rule.test.ts')).toBe(code === 0);
  });
});
