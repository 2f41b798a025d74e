// The compiler's twin of parsePath: a backslash escapes a dot, a star or itself.
// An intersection picks paths from a union at no cost, where a conditional type is run for each.

export type Dotted<Rules> = keyof Rules & `${string}.${string}`;

/** The keys of the object that a rule set describes, still escaped. */
export type Segments<Rules> = Exclude<keyof Rules, Dotted<Rules>> | FirstSegment<Dotted<Rules>>;

type FirstSegment<Path> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends `${string}\\\\`
    ? Head
    : Head extends `${string}\\`
      ? `${Head}.${FirstSegment<Rest>}`
      : Head
  : Path & string;

/** The first segments of the paths that go on below them. */
export type Parents<Path> = Path extends unknown ? Exclude<FirstSegment<Path>, Path> : never;

export type Unescaped<Members, Keys> = [Keys & `${string}\\${string}`] extends [never]
  ? Members
  : { [Segment in keyof Members as KeyOf<Segment>]: Members[Segment] };

type KeyOf<Segment> = Segment extends `${infer Start}\\${infer Next}${infer Rest}`
  ? `${Start}${Next extends '.' | '*' | '\\' ? Next : `\\${Next}`}${KeyOf<Rest>}`
  : Segment & string;

/** The rules below a segment, with paths relative to it. */
export type Below<Rules, Segment> = {
  [Rest in After<Dotted<Rules>, Segment & string>]: RulesAt<Rules, `${Segment & string}.${Rest}`>;
};

type After<Path, Segment extends string> = Path extends `${Segment}.${infer Rest}` ? Rest : never;

export type RulesAt<Rules, Segment> = Segment extends keyof Rules ? Rules[Segment] : undefined;
