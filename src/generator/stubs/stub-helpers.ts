import { capitalCase, constantCase } from 'change-case';
import pluralize from 'pluralize';
import { toCommentText, toLiteral, toPropertyAccess, toPropertyKey } from '../names/identifiers.js';
import { caseOptions, toCamel, toKebab, toPascal, toSnake } from '../names/letter-case.js';

type Helper = (...values: unknown[]) => unknown;

function onText(change: (text: string) => string): Helper {
  return (value) => change(String(value ?? ''));
}

/** As in `{{#if}}`, an empty list counts as no. */
function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

const helpers: Record<string, Helper> = {
  pascalCase: onText(toPascal),
  camelCase: onText(toCamel),
  snakeCase: onText(toSnake),
  kebabCase: onText(toKebab),
  constantCase: onText((text) => constantCase(text, caseOptions)),
  titleCase: onText((text) => capitalCase(text, caseOptions)),
  upperCase: onText((text) => text.toUpperCase()),
  lowerCase: onText((text) => text.toLowerCase()),
  plural: onText((text) => pluralize.plural(text)),
  singular: onText((text) => pluralize.singular(text)),
  literal: toLiteral,
  propertyKey: onText(toPropertyKey),
  propertyAccess: onText(toPropertyAccess),
  comment: onText(toCommentText),
  eq: (first, second) => first === second,
  not: (value) => !isSet(value),
  and: (...values) => values.every(isSet),
  or: (...values) => values.some(isSet),
};

/** The helpers of every stub, less the options object that Handlebars passes last. */
export const stubHelpers: Record<string, Helper> = Object.fromEntries(
  Object.entries(helpers).map(([name, helper]) => [
    name,
    (...values: unknown[]) => helper(...values.slice(0, -1)),
  ]),
);
