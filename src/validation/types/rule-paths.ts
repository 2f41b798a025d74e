// The compiler's twin of parsePath: a backslash escapes a dot, a star or itself.

export type FirstSegment<Path> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends `${string}\\\\`
    ? Head
    : Head extends `${string}\\`
      ? `${Head}.${FirstSegment<Rest>}`
      : Head
  : Path & string;

export type KeyOf<Segment> = Segment extends `${infer Start}\\${infer Next}${infer Rest}`
  ? `${Start}${Next extends '.' | '*' | '\\' ? Next : `\\${Next}`}${KeyOf<Rest>}`
  : Segment & string;

/** The first segments of the paths that go on below them. */
export type Parents<Path> = Path extends `${string}.${string}`
  ? Exclude<FirstSegment<Path>, Path>
  : never;

/** The rules below a segment, with paths relative to it. */
export type Below<Rules, Segment extends string> = {
  [Path in keyof Rules as Path extends `${Segment}.${infer Rest}` ? Rest : never]: Rules[Path];
};

export type RulesAt<Rules, Segment> = Segment extends keyof Rules ? Rules[Segment] : undefined;
