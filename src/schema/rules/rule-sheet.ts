import type { Argument, Constant, FieldRule } from '../field.js';
import type { Expression } from '../sql/expression.js';
import type { Column, Table } from '../table.js';
import { isLeftOut } from './left-out.js';

/** Collects the rules that keys and checks add to a table's fields, and the warnings. */
export class RuleSheet {
  readonly table: Table;
  readonly isUpdate: boolean;
  readonly warnings = new Set<string>();
  readonly #rules = new Map<string, Map<string, FieldRule>>();

  constructor(table: Table, isUpdate: boolean) {
    this.table = table;
    this.isUpdate = isUpdate;
  }

  column(name: string | undefined): Column | undefined {
    return this.table.columns.find((column) => column.name === name);
  }

  /** The column, if a request can set it. */
  field(name: string | undefined): Column | undefined {
    const column = this.column(name);
    return column && !isLeftOut(column, this.table) ? column : undefined;
  }

  /** The arguments that find the row being updated, or undefined if the route's id cannot. */
  storedRow(): Argument[] | undefined {
    const [key, ...rest] = this.table.primaryKey;
    if (key === undefined || rest.length > 0) return undefined;
    return key === 'id' ? [{ kind: 'route id' }] : [{ kind: 'route id' }, key];
  }

  /** Adds a rule, once. */
  add({ name }: Column, rule: FieldRule): void {
    const rules = this.#rules.get(name) ?? new Map<string, FieldRule>();
    this.#rules.set(name, rules.set(JSON.stringify(rule), rule));
  }

  rulesOf({ name }: Column): FieldRule[] {
    return [...(this.#rules.get(name)?.values() ?? [])];
  }

  warn(text: string): void {
    this.warnings.add(`${this.table.name}: ${text.replace(/\s+/g, ' ')}.`);
  }
}

/** A literal as the value that a request would give the column. */
export function constantFor(
  { type }: Column,
  literal: Expression | undefined,
): Constant | undefined {
  if (literal?.kind !== 'literal') return undefined;
  const { value } = literal;
  if (typeof value !== 'string') return value;
  if (type.kind === 'boolean') return /^(?:1|t|true)$/i.test(value);
  return type.kind === 'integer' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}
