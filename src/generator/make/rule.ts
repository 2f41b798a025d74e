import { UsageError } from '../errors.js';
import type { CommonOptions, Generator } from '../generator.js';
import { toSnake } from '../names/letter-case.js';
import { addClass, addTest } from '../plan/add-from-stub.js';
import { resolveTarget } from '../plan/target.js';
import { relativePath } from '../project/paths.js';

interface RuleOptions extends CommonOptions {
  invokable?: boolean;
  implicit?: boolean;
  named?: boolean;
}

export const ruleGenerator: Generator<RuleOptions> = {
  kind: 'rule',
  description: 'Write a validation rule of your own',
  examples: ['ValidSlug', 'UniqueSalary --invokable', 'AlphaNumSpaces --named'],
  options: [
    { flags: '--invokable', description: 'report failures through fail(), with any message' },
    { flags: '--implicit', description: 'run the rule on a missing value too' },
    { flags: '--named', description: 'register a name to use in rule strings' },
  ],

  async generate(draft, name, { invokable = false, implicit = false, named = false, ...options }) {
    if (named && invokable) {
      throw new UsageError('A rule is either --named or --invokable. Leave one of them out.');
    }
    const target = resolveTarget(draft.project, name, { kind: 'rule', path: options.path });
    const ruleName = toSnake(target.model);
    const variables = { invokable, implicit, named, ruleName };
    const stub = named ? 'rule.named' : invokable ? 'rule.invokable' : 'rule';
    await addClass(draft, target, { stub, stubFile: options.stub, variables });
    if (options.test) await addTest(draft, target, { stub: 'rule.test', variables });
    if (named) {
      const file = relativePath(draft.project.root, target.file);
      draft.note(`Import ${file} once at start-up to register "${ruleName}".`);
    }
  },
};
