/** The rules of one field from two rule sets. Each part keeps its own form, string or list. */
export class Appended<First = unknown, Second = unknown> {
  readonly first: First;
  readonly second: Second;

  constructor(first: First, second: Second) {
    this.first = first;
    this.second = second;
  }
}
