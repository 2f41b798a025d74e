import { fieldKey, type Field, type FieldRule, type FieldSet } from './field.js';
import { applyChecks } from './rules/apply-checks.js';
import { addForeignKeyRules } from './rules/foreign-key-rules.js';
import { isLeftOut, isRequired } from './rules/left-out.js';
import type { LimitedColumn } from './rules/limit.js';
import { addRowCheckRules } from './rules/row-check-rules.js';
import { RuleSheet } from './rules/rule-sheet.js';
import { typeRules, typeWarning, type Value } from './rules/type-rules.js';
import { addUniqueRules } from './rules/unique-rules.js';
import type { Schema, Table } from './table.js';

export interface TableFields extends FieldSet {
  /** Every column, as its checks and keys leave it. */
  readonly columns: readonly LimitedColumn[];
}

/** The rules that a new row of the table must meet, or with `update` a change to a stored one. */
export function tableFields(schema: Schema, table: Table, { update = false } = {}): TableFields {
  const checked = applyChecks(table, schema.dialect);
  const columns = checked.columns.map((column) => withKeyRange(column, table, schema));
  const sheet = new RuleSheet({ ...table, columns }, update);
  for (const check of checked.remaining) addRowCheckRules(sheet, check);
  if (table.hasPartitionBounds) sheet.warn('no rule covers the bounds of its partitions');
  if (
    isQueryable(table) &&
    table.foreignKeys.every((key) => isQueryable(target(schema, key.table)))
  ) {
    for (const key of table.foreignKeys) addForeignKeyRules(sheet, key);
    for (const index of table.uniqueIndexes) addUniqueRules(sheet, index);
  } else {
    sheet.warn('its keys are not checked, as a rule cannot name a table with a dot in its name');
  }

  const fieldsOf = (key: string, value: Value, first: string[], last: FieldRule[]): Field[] => {
    const warning = typeWarning(value);
    if (warning) sheet.warn(`${value.name} ${warning}`);
    const element = elementOf(value);
    const field = { key, rules: [...first, ...typeRules(value, schema.dialect), ...last] };
    return [field, ...(element ? fieldsOf(`${key}.*`, element, [], []) : [])];
  };
  const fields = columns.flatMap((column) => {
    if (!isLeftOut(column, table)) {
      const first = presenceRules(column, update);
      return fieldsOf(fieldKey(column.name), column, first, sheet.rulesOf(column));
    }
    if (column.generated === 'expression' && column.limits.length > 0) {
      sheet.warn(`no rule covers the CHECK on the generated column ${column.name}`);
    }
    return [];
  });
  return { fields, columns, warnings: [...sheet.warnings] };
}

function target({ tables }: Schema, name: string): Table | undefined {
  return tables.find((table) => table.name === name);
}

function isQueryable(table: Table | undefined): boolean {
  return !table?.localName.includes('.');
}

/** An integer that must match a counter needs no range, and never outgrows a number. */
function withKeyRange(column: LimitedColumn, table: Table, schema: Schema): LimitedColumn {
  const matchesCounter = table.foreignKeys.some(({ columns, references, table: name }) => {
    const parent = columns.length === 1 && columns[0] === column.name && target(schema, name);
    const key = parent && parent.columns.find((one) => one.name === references[0]);
    return key && key.generated === 'counter';
  });
  const isInteger = column.type.kind === 'integer';
  return matchesCounter && isInteger ? { ...column, type: { kind: 'integer' } } : column;
}

function presenceRules(column: LimitedColumn, update: boolean): string[] {
  // `accepted` and `declined` would otherwise demand the field.
  const isForced = column.limits.some(
    (limit) => limit.kind === 'rule' && (limit.rule === 'accepted' || limit.rule === 'declined'),
  );
  if (column.nullable) return isForced ? ['sometimes'] : ['nullable'];
  // An empty list or object is a value here, which `required` would refuse.
  const mayBeEmpty = column.type.kind === 'array' || column.type.kind === 'json';
  if (isRequired(column) && !update) return [mayBeEmpty ? 'present' : 'required'];
  return isRequired(column) && !mayBeEmpty ? ['sometimes', 'required'] : ['sometimes'];
}

function elementOf({ name, type, limits }: Value): Value | undefined {
  if (type.kind !== 'array') return undefined;
  const own = limits.filter((limit) => limit.kind === 'elements');
  return type.dimensions > 1
    ? { name, type: { ...type, dimensions: type.dimensions - 1 }, limits: own }
    : { name, type: type.element, limits: own.flatMap((limit) => limit.limits) };
}
