/** SQL text with bound values in its gaps, so there is one string more than there are values. */
export class Sql {
  readonly strings: readonly string[];
  readonly values: readonly unknown[];

  constructor(strings: readonly string[], values: readonly unknown[] = []) {
    this.strings = strings;
    this.values = values;
  }
}

/** Builds SQL from a template. A nested `Sql` is spliced in, and anything else is bound. */
export function sql(template: readonly string[], ...parts: readonly unknown[]): Sql {
  return splice(template, parts);
}

/** `sql` for a list of parts that may be too long to spread. */
export function splice(template: readonly string[], parts: readonly unknown[]): Sql {
  const strings: string[] = [];
  const values: unknown[] = [];
  let open = template[0] ?? '';
  parts.forEach((part, index) => {
    const nested = part instanceof Sql ? part : new Sql(['', ''], [part]);
    open += nested.strings[0];
    nested.values.forEach((value, position) => {
      strings.push(open);
      values.push(value);
      open = nested.strings[position + 1] ?? '';
    });
    open += template[index + 1] ?? '';
  });
  return new Sql([...strings, open], values);
}

/** Text that is SQL already. Never give it anything that a user wrote. */
export function raw(text: string | number): Sql {
  return new Sql([String(text)]);
}

export function join(parts: readonly Sql[], separator: string): Sql {
  return splice(
    parts.map((_, index) => (index === 0 ? '' : separator)),
    parts,
  );
}
