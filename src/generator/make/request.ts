import { UsageError } from '../errors.js';
import type { CommonOptions, Generator } from '../generator.js';
import { addClass, addTest } from '../plan/add-from-stub.js';
import { resolveTarget } from '../plan/target.js';

export interface RequestOptions extends CommonOptions {
  rule?: string[];
}

interface Field {
  name: string;
  rules: string;
}

export const requestGenerator: Generator<RequestOptions> = {
  kind: 'request',
  description: 'Write a request class that authorizes and validates input',
  examples: ['StoreSalary', "Admin/StoreUser --rule 'email=required|email' --rule 'age=integer'"],
  options: [
    { flags: '--rule <field=rules>', description: 'rules for one field', repeatable: true },
  ],

  async generate(draft, name, options) {
    const target = resolveTarget(draft.project, name, { kind: 'request', path: options.path });
    const fields = parseFields(options.rule ?? []);
    const variables = { fields, requiredFields: fields.filter(failsWhenEmpty) };
    await addClass(draft, target, { stub: 'request', stubFile: options.stub, variables });
    if (options.test) await addTest(draft, target, { stub: 'request.test', variables });
  },
};

/** A field that is named twice gets the rules of both. */
function parseFields(flags: string[]): Field[] {
  const fields = new Map<string, string[]>();
  for (const flag of flags) {
    const [before = '', ...after] = flag.split('=');
    const [name, rules] = [before.trim(), after.join('=').trim()];
    if (!name || !rules) {
      throw new UsageError(
        `--rule "${flag}" needs a field and its rules, as in --rule 'age=required|integer'.`,
      );
    }
    fields.set(name, [...(fields.get(name) ?? []), rules]);
  }
  return [...fields].map(([name, rules]) => ({ name, rules: rules.join('|') }));
}

function failsWhenEmpty({ name, rules }: Field): boolean {
  const names = rules.split('|').map((rule) => rule.split(':', 1)[0]?.trim() ?? '');
  const demandsValue = /^(?:required(?:_without(?:_all)?|_unless)?|present|accepted|declined)$/;
  return (
    !name.includes('*') &&
    names.some((rule) => demandsValue.test(rule)) &&
    !names.some((rule) => rule === 'sometimes' || rule.startsWith('exclude'))
  );
}
