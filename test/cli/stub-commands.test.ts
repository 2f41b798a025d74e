import { describe, expect, it } from 'vitest';
import { savedAs } from '../support/project-files.js';
import { TestProject } from '../support/project.js';

/** Two stubs that an earlier release published, one of them edited since. */
const afterUpgrade = {
  'stubs/.published': { version: 1, stubs: { rule: '// old\n', request: '// old\n' } },
  'stubs/rule.stub': savedAs['as UTF-16LE']?.('// old\n'),
  'stubs/Request.stub': '// mine\n',
  'stubs/job.stub': '',
};

describe.concurrent('stub commands', () => {
  it('publishes stubs that give the same code, and then win', async () => {
    const project = new TestProject();
    await project.make('rule', 'Slug', { test: true });
    await project.gen('stub:publish');
    const again = await project.plan('rule', 'Slug', { test: true });
    project.write({ 'stubs/rule.stub': `// ours\n${project.read('stubs/rule.stub')}` });
    await project.make('rule', 'Other');

    expect(again.files.map(({ action }) => action)).toEqual(['unchanged', 'unchanged']);
    expect(project.read('src/rules/other-rule.ts')).toMatch(/^\/\/ ours\n/);
  });

  it('publishes by name, and offers the nearest name', async () => {
    const project = new TestProject();

    expect((await project.gen('stub:publish', 'Rule.stub')).stdout).toBe(
      'created     stubs/rule.stub\ncreated     stubs/.published\n',
    );
    expect((await project.gen('stub:publish', 'reqest')).stderr).toContain('Did you mean request?');
  });

  it('refreshes unedited stubs, and edited ones only with --force', async () => {
    const project = new TestProject(afterUpgrade);
    const refreshed = await project.gen('stub:publish', '--existing');

    expect(refreshed.stderr).toContain('stubs/Request.stub has been edited');
    expect(project.read('stubs/rule.stub')).toContain('PredicateRule');
    expect(project.exists('stubs/rule.named.stub')).toBe(false);
    expect((await project.gen('stub:publish', 'request')).code).toBe(1);
    expect(project.read('stubs/Request.stub')).toBe('// mine\n');

    await project.gen('stub:publish', '--existing', '--force');
    expect(project.read('stubs/Request.stub')).toContain('FormRequest');
  });

  it('lists which stub is in use, and whether the built-in one has changed', async () => {
    const project = new TestProject(afterUpgrade);
    const { stdout } = await project.gen('stub:list');

    expect(stdout).toMatch(
      /^request +stubs\/Request.stub \(edited; the built-in stub has changed/m,
    );
    expect(stdout).toMatch(/^job +stubs\/job.stub \(your own\)$/m);
    expect(stdout).toMatch(/^rule.named +built in$/m);
    expect(JSON.parse((await project.gen('stub:list', '--json')).stdout).stubs).toContainEqual({
      name: 'rule',
      path: 'stubs/rule.stub',
      edited: false,
      builtInChanged: true,
    });
  });

  it("shows the built-in stub's changes apart from the user's", async () => {
    const { stdout } = await new TestProject(afterUpgrade).gen('stub:diff', 'request');

    expect(stdout).toMatch(/^request: changes to the built-in.*\n@@.*\n-\/\/ old\n\+/);
    expect(stdout).toMatch(/request: your edits.*\n@@.*\n-\/\/ old\n\+\/\/ mine\n$/);
  });

  it('refuses a record in a newer format', async () => {
    const project = new TestProject({ 'stubs/.published': { version: 2 } });

    expect((await project.gen('stub:publish')).stderr).toContain('Upgrade stubwright');
  });
});
