import { readFileSync } from 'node:fs';
import { Project } from 'ts-morph';
import { expect, it } from 'vitest';

const entries: Record<string, { import?: { types: string } }> = JSON.parse(
  readFileSync('package.json', 'utf8'),
).exports;

/** Programs depend on these values and types. To change or remove one is a break. */
const promised: Record<string, string> = {
  '.': `AfterHook Appended AuthorizationError BuiltRule ChoiceRule CustomRules Database
    DatabaseFilters DatabaseOperator DatabaseQuery DatabaseRule Dialect ErrorBag Fail
    FieldRules ForEach FormRequest Infer InputError InvokableRule Limits Messages
    NotFoundError PasswordRule PredicateRule RequestClass RequestContext Row Rule RuleContext
    RuleFunction RuleSet Validated ValidatedInput ValidationError ValidationResult Validator ValidatorOptions
    When configure defineRules validate`,
  './standard-schema': 'RuleSchema standardSchema',
  './express': 'HandleOptions RequestError handle',
  './fastify': 'HandleOptions RequestError handle',
  './hono': 'HandleOptions RequestError handle',
  './fetch': 'HandleOptions RequestError handle',
  './kysely': 'kyselyDatabase',
  './drizzle': 'drizzleDatabase',
  './prisma': 'prismaDatabase',
  './database': `DatabaseOptions Driver Id Input Page PageOptions Statement Table TableDefinition TableRows
    createDatabase defineTable paginate tableRows`,
  './generator': `ApplyOptions GeneratorError MakeOptions Plan PlannedFile applyPlan makePlan`,
};

it('each entry point exports the names that it promises, and no others', () => {
  const project = new Project({ tsConfigFilePath: 'tsconfig.json' });
  const exported = Object.entries(entries).flatMap(([entry, target]) => {
    if (!target.import) return [];
    const source = target.import.types.replace(/^\.\/dist(.*)\.d\.ts$/, 'src$1.ts');
    const names = project.getSourceFileOrThrow(source).getExportedDeclarations().keys();
    return [[entry, [...names].sort()]];
  });
  const listed = Object.entries(promised).map(([entry, names]) => [entry, names.split(/\s+/)]);

  expect(Object.fromEntries(exported)).toEqual(Object.fromEntries(listed));
});
