import { parseDate } from '../dates/parse-date.js';
import { getOwn, isContainer, textOf } from '../input/values.js';
import { databaseOf } from '../run/context.js';
import { builtRule, type BuiltRule } from './built-rule.js';

/** How the stored value compares with the new one when the rule is broken. */
const BREACHES = {
  gt: '>=',
  gte: '>',
  lt: '<=',
  lte: '<',
  after: '>=',
  after_or_equal: '>',
  before: '<=',
  before_or_equal: '<',
  different: '=',
} as const;

/** PostgreSQL refuses NUL and half a surrogate pair in JSON. */
function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return !/[\0\p{Cs}]/u.test(value);
  if (isContainer(value)) return Object.entries(value).flat().every(isStorable);
  return value === null || typeof value === 'boolean' || Number.isFinite(value);
}

/** What a column demands, where no rule string says it exactly. */
export const columnBuilders = {
  /**
   * Whatever `date` takes, given back in UTC as `2026-01-31T08:30:00.000Z`. With `zone: false` it
   * is `2026-01-31 08:30:00.000`, as MySQL wants it.
   */
  dateTime({ zone = true }: { zone?: boolean } = {}): BuiltRule<string> {
    return builtRule({
      name: 'date',
      setsOutput: true,
      check(value, field) {
        const text = (value instanceof Date ? value.toJSON() : textOf(value)) ?? '';
        const iso: string | null = new Date(parseDate(text, field.run)).toJSON();
        if (!iso || !/^(?!0000)\d/.test(iso)) return false;
        // parseDate reads whole seconds.
        const fraction = /[ T]\d\d?:?\d\d:?\d\d[.,](\d{1,6})/i.exec(text)?.[1] ?? '';
        const moment = iso.slice(0, 20) + fraction.padEnd(6, '0').replace(/000$/, '');
        field.output = { value: zone ? `${moment}Z` : moment.replace('T', ' ') };
        return true;
      },
    });
  },

  /** What a JSON column takes: an object, a list, a number, a boolean, or a string of JSON text. */
  json(): BuiltRule {
    return builtRule({
      name: 'json',
      check(value) {
        try {
          return (
            value !== null && isStorable(typeof value === 'string' ? JSON.parse(value) : value)
          );
        } catch {
          return false;
        }
      },
    });
  },

  /** A string of at most this many bytes in UTF-8. */
  maxBytes(max: number): BuiltRule {
    return builtRule({
      name: 'max_bytes',
      needsValid: true,
      check: (value) =>
        (typeof value === 'string' && new TextEncoder().encode(value).length <= max) || [
          { message: ':Attribute has to fit in :max bytes.', values: { max } },
        ],
    });
  },

  /**
   * For an update: where the input lacks `column`, compares the field with its stored value.
   *
   * @example Rule.compareStored('after', 'date_from', 'salaries', this.route('id'))
   */
  compareStored(
    rule: keyof typeof BREACHES,
    column: string,
    table: string,
    id: unknown,
    idColumn = 'id',
  ): BuiltRule {
    return builtRule({
      name: rule,
      needsValid: true,
      placeholders(_, names) {
        const other = names.attribute([column]);
        return { other, date: other, value: other };
      },
      check: async (value, { parent, run, output }) =>
        getOwn(parent?.value, column) !== undefined ||
        !(await databaseOf(run)
          .table(table)
          .where(idColumn, id ?? null)
          .where(column, BREACHES[rule], output?.value ?? value)
          .exists()),
    });
  },
};
