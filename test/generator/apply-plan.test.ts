import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/generator/index.js';
import { TestProject } from '../support/project.js';

const file = 'src/rules/slug-rule.ts';

describe('applying a plan', () => {
  it('G5: refuses a file that differs, and overwrites it with force, keeping its mode', async () => {
    const project = new TestProject({ [file]: '// mine\n' });
    chmodSync(project.path(file), 0o750);
    const before = project.snapshot();

    await expect(project.make('rule', 'Slug', { test: true })).rejects.toThrow(
      `${file} already exists and differs`,
    );
    expect(project.snapshot()).toEqual(before);

    await project.make('rule', 'Slug', { force: true });
    expect(project.read(file)).toContain('class SlugRule');
    expect(statSync(project.path(file)).mode & 0o777).toBe(0o750);
  });

  it('refuses a plan whose file has changed in the meantime', async () => {
    const project = new TestProject();
    const plan = await project.plan('rule', 'Slug');
    project.write({ [file]: '// mine\n' });

    await expect(applyPlan(plan, { force: true })).rejects.toThrow('changed since the plan');
    expect(project.read(file)).toBe('// mine\n');
  });

  it.each([
    ['{{#if named}}', 'rule.test.stub:1'],
    ['export class {', 'gives code that does not parse'],
  ])('G6: changes nothing when the second stub is "%s"', async (stub, cause) => {
    const project = new TestProject({ 'stubs/rule.test.stub': stub });
    const before = project.snapshot();

    await expect(project.make('rule', 'Slug', { test: true })).rejects.toThrow(cause);
    expect(project.snapshot()).toEqual(before);
  });

  it.each([{}, { [file]: '// mine\n' }])(
    'G6: takes back the first file when the second one has a read-only folder',
    async (files) => {
      const project = new TestProject(files);
      mkdirSync(project.path('test'), { mode: 0o555 });
      const before = project.snapshot();

      await expect(project.make('rule', 'Slug', { test: true, force: true })).rejects.toThrow(
        /Cannot write test\/rules\/slug-rule.test.ts: .*read-only/,
      );
      expect(project.snapshot()).toEqual(before);
    },
  );

  it('G6: changes nothing when a file stands where a folder is needed', async () => {
    const project = new TestProject({ 'src/rules': 'a file' });
    const before = project.snapshot();

    await expect(project.make('rule', 'Slug')).rejects.toThrow('a file stands where a folder');
    expect(project.snapshot()).toEqual(before);
  });

  it.each([
    ['src/rules', '', 'outside the project'],
    ['src/rules', 'missing', 'a link that leads nowhere'],
    [file, 'package.json', 'outside the project'],
    [file, 'missing.ts', 'a link that leads nowhere'],
    ['.gen', '', 'outside the project'],
  ])('G4: never writes through the link %s to "%s" elsewhere', async (link, target, cause) => {
    const [project, elsewhere] = [new TestProject(), new TestProject()];
    mkdirSync(project.path(link, '..'), { recursive: true });
    symlinkSync(elsewhere.path(target), project.path(link));
    const before = [project.snapshot(), elsewhere.snapshot()];

    await expect(project.make('rule', 'Slug', { force: true })).rejects.toThrow(cause);
    expect([project.snapshot(), elsewhere.snapshot()]).toEqual(before);
  });

  it('G4: refuses a --path outside the project', async () => {
    const project = new TestProject();

    await expect(project.plan('rule', 'Slug', { path: '../x' })).rejects.toThrow('outside the');
  });

  it('writes through a link that stays inside the project, and keeps the link', async () => {
    const project = new TestProject({ 'shared/slug.ts': '', 'src/rules/.keep': '' });
    symlinkSync(project.path('shared/slug.ts'), project.path(file));
    await project.make('rule', 'Slug', { force: true });

    expect(project.read('shared/slug.ts')).toContain('class SlugRule');
    expect(lstatSync(project.path(file)).isSymbolicLink()).toBe(true);
  });
});
