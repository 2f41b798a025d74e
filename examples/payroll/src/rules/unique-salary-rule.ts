import type { Fail, InvokableRule, RuleContext } from 'stubwright';

/** Refuses a period that shares a day with another salary of the same worker. */
export class UniqueSalaryRule implements InvokableRule {
  private readonly endField: string;

  constructor(endField = 'date_to') {
    this.endField = endField;
  }

  async invoke(
    _attribute: string,
    start: unknown,
    fail: Fail,
    context: RuleContext,
  ): Promise<void> {
    const end = context.sibling(this.endField);
    if (typeof start !== 'string' || typeof end !== 'string') return;

    const other = await context.database
      .table<{ date_from: string; date_to: string }>('salaries')
      .where('user_id', context.sibling('user_id'))
      .where('date_from', '<=', end)
      .where('date_to', '>=', start)
      .ignore(context.params.id)
      .first();

    if (other) {
      fail('This period overlaps the salary paid from :from to :to.', {
        from: other.date_from,
        to: other.date_to,
      });
    }
  }
}
