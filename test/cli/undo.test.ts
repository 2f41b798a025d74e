import { describe, expect, it } from 'vitest';
import { TestProject } from '../support/project.js';

const file = 'src/rules/slug-rule.ts';

describe.concurrent('gen undo', () => {
  it('takes back new files, edits and overwrites byte for byte, run by run', async () => {
    const project = new TestProject({
      [file]: Buffer.from('// café\r\n', 'latin1'),
      'src/rules/index.ts': '\uFEFF// rules\r\n',
    });
    const start = project.snapshot();
    await project.make('request', 'Admin/Store', { test: true });
    const middle = project.snapshot();
    await project.make('rule', 'Slug', { force: true, attach: ['Store:slug'] });
    await project.make('rule', 'Slug', { attach: ['Store:slug'] });

    expect((await project.gen('undo')).code).toBe(0);
    expect(project.snapshot()).toEqual(middle);
    expect(JSON.parse((await project.gen('undo', '--json')).stdout).files[0]).toEqual({
      path: 'src/requests/admin/store-request.ts',
      action: 'removed',
    });
    expect(project.snapshot()).toEqual(start);
    expect((await project.gen('undo')).stderr).toContain('nothing to undo');
  });

  it('names a file that has changed since, and needs --force', async () => {
    const project = new TestProject();
    await project.make('rule', 'Slug', { test: true });
    project.write({ [file]: '// mine\n', 'src/rules/other.ts': '' });
    const before = project.snapshot();

    expect(await project.gen('undo')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(file),
    });
    await project.gen('undo', '--force', '--dry-run');
    expect(project.snapshot()).toEqual(before);
    await project.gen('undo', '--force');
    expect([project.exists(file), project.exists('src/rules/other.ts')]).toEqual([false, true]);
  });

  it('keeps the last 20 runs, out of version control', async () => {
    const project = new TestProject();
    for (let run = 0; run < 22; run++) await project.make('rule', `Rule${run}`);

    expect(Object.keys(project.snapshot()).filter((path) => path.includes('run-'))).toHaveLength(
      20,
    );
    expect(project.read('.gen/.gitignore')).toBe('*\n');
  });

  it.each([
    [{ version: 2 }, 'Upgrade stubwright'],
    [{ version: 1, files: [{}], folders: [] }, 'needs the key "path"'],
    [{ version: 1, files: [{ path: '../x', before: '' }], folders: [] }, 'outside the project'],
  ])('refuses the record %j', async (record, cause) => {
    const project = new TestProject({ '.gen/run-00000001': record });

    expect((await project.gen('undo', '--force')).stderr).toContain(cause);
  });
});
