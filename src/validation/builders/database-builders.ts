import { DatabaseRule } from './database-rule.js';

export const databaseBuilders = {
  /**
   * No row may hold the value. The column is named like the field, unless it is given.
   *
   * @example
   * Rule.unique('users', 'email').ignore(this.route('id')).withoutTrashed()
   */
  unique: (table: string, column?: string): DatabaseRule =>
    new DatabaseRule('unique', table, column),

  /**
   * A row must hold the value, or each value of a list.
   *
   * @example
   * Rule.exists('rooms', 'id').where('is_open', true)
   */
  exists: (table: string, column?: string): DatabaseRule =>
    new DatabaseRule('exists', table, column),
};
