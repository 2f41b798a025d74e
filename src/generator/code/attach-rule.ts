import { dirname, join } from 'node:path';
import { Node, SyntaxKind, type Expression, type PropertyAssignment } from 'ts-morph';
import { GeneratorError } from '../errors.js';
import { nearNames } from '../names/did-you-mean.js';
import { isIdentifier, toPropertyKey } from '../names/identifiers.js';
import type { Draft } from '../plan/draft.js';
import type { Target } from '../plan/target.js';
import { importPath } from '../project/import-path.js';
import { addImport } from './add-import.js';
import { appendRule, hasRule, type NewRule } from './append-rule.js';
import { editSource, type Splice } from './edit-source.js';
import type { FileStyle } from './file-style.js';
import { findRequest, returnedRules } from './find-request.js';
import { isSameModule, resolveModule } from './resolve-module.js';
import { appendItem } from './splices.js';

export interface Attachment {
  request: string;
  field: string;
}

/** Adds a rule, and its import, to one field of a request. `ruleName` is that of a named rule. */
export function attachRule(
  draft: Draft,
  target: Target,
  { request, field }: Attachment,
  ruleName: string | undefined,
): void {
  const { project } = draft;
  const { file, className } = findRequest(project, request);
  editSource(draft, file, (source, style) => {
    const returned = returnedRules(source.getClassOrThrow(className));
    if (returned.length === 0) {
      throw new GeneratorError(`${className} has no rules() of its own to attach to. Add one.`);
    }
    const rule = ruleName
      ? { name: ruleName, code: style.quote(ruleName) }
      : { name: target.className, code: `new ${target.className}()` };
    const warnOfNewField = (fields: string[]): void =>
      draft.warn(
        `${className} had no field ${field}, so it was added. ${nearNames(field, fields) ?? ''}`.trim(),
      );
    const splices = returned.flatMap((rules) => attach(rules, field, rule, style, warnOfNewField));
    if (splices.length === 0) return [];
    const defineRulesImport = splices.some(({ text }) => text === wrapperStart)
      ? addImport(source, style, {
          name: 'defineRules',
          specifier: 'stubwright',
          isEquivalent: (found) => found.getModuleSpecifierValue() === 'stubwright',
        })
      : [];
    const ruleImport = addImport(source, style, {
      name: ruleName ? undefined : target.className,
      specifier: importPath(project, file, target.file),
      isEquivalent: (found) => {
        const imported = resolveModule(project, file, found.getModuleSpecifierValue());
        return [target.file, join(dirname(target.file), 'index.ts')].some((path) =>
          isSameModule(imported, path),
        );
      },
    });
    return [...defineRulesImport, ...ruleImport, ...splices];
  });
}

const wrapperStart = 'defineRules(';

function attach(
  returned: Expression,
  field: string,
  rule: NewRule,
  style: FileStyle,
  warnOfNewField: (fields: string[]) => void,
): Splice[] {
  const rules = unwrap(returned);
  const call = rules.asKind(SyntaxKind.CallExpression);
  const isDefined = call?.getExpression().getText() === 'defineRules';
  const sets = (call && isDefined ? call.getArguments() : [rules]).map(unwrap);
  const objects = sets.filter(Node.isObjectLiteralExpression);
  const members = objects.flatMap((object) => object.getProperties());
  const properties = members.filter(Node.isPropertyAssignment);
  const matches = properties.filter((property) => keyOf(property) === field);
  const values = matches.map((property) => unwrap(property.getInitializerOrThrow()));
  if (values.some((value) => hasRule(value, rule))) return [];
  const last = values.at(-1);
  const inPlace = last && appendRule(last, rule, style);
  if (inPlace) return inPlace;

  const isPlain = isIdentifier(field) || field === '__proto__';
  const entry = `${isPlain ? toPropertyKey(field) : style.quote(field)}: [${rule.code}]`;
  const keys = properties.flatMap((property) => keyOf(property) ?? []);
  const object = objects.at(-1);
  if (object && !last && objects.length === sets.length && keys.length === members.length) {
    if (keys.length > 0) warnOfNewField(keys);
    return appendItem(object, object.getProperties(), entry, style);
  }
  // The field's rules may come from elsewhere. A further set adds to them and overrides nothing.
  if (call && isDefined) return appendItem(call, call.getArguments(), `{ ${entry} }`, style);
  return [
    { start: returned.getStart(), text: wrapperStart },
    { start: returned.getEnd(), text: `, { ${entry} })` },
  ];
}

function unwrap(node: Node): Node {
  const isWrapper =
    Node.isParenthesizedExpression(node) ||
    Node.isAsExpression(node) ||
    Node.isSatisfiesExpression(node);
  return isWrapper ? unwrap(node.getExpression()) : node;
}

function keyOf(property: PropertyAssignment): string | undefined {
  const name = property.getNameNode();
  const key = Node.isComputedPropertyName(name) ? name.getExpression() : name;
  if (Node.isStringLiteral(key)) return key.getLiteralValue();
  return key === name ? name.getText() : undefined;
}
