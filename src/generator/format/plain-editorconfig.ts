import type { Options } from 'prettier';

/** The values that need no interpreting, for the keys that Prettier reads. */
const plainValues = new Map([
  ['indent_style', /^(?:space|tab)$/],
  ['indent_size', /^[1-9]\d?$/],
  ['tab_width', /^[1-9]\d?$/],
  ['max_line_length', /^(?:[1-9]\d{0,3}|off)$/],
  ['quote_type', /^(?:single|double)$/],
  ['end_of_line', /^(?:lf|crlf|cr)$/],
]);

/**
 * The Prettier options for a file from an everyday .editorconfig, or undefined where it holds
 * anything unusual. A test keeps the answers equal to Prettier's, which take 80 ms longer.
 */
export function plainEditorconfig(text: string, fileName: string): Options | undefined {
  const settings: Record<string, string> = {};
  let applies: boolean | undefined = false;
  for (const line of text.split('\n').map((raw) => raw.trim())) {
    if (line === '' || /^[#;]/.test(line)) continue;
    if (line.startsWith('[') && line.endsWith(']')) {
      applies = matches(line.slice(1, -1), fileName);
      if (applies === undefined) return undefined;
      continue;
    }
    const [, key = '', value = ''] = /^([a-z_]+) *= *(\S.*)$/.exec(line) ?? [];
    if (key === '' || (applies && plainValues.get(key)?.test(value) === false)) return undefined;
    if (applies) settings[key] = value;
  }
  return toOptions(settings);
}

/** Knows `*`, `*.ts`, `Makefile` and one list in braces. Undefined for any other pattern. */
function matches(pattern: string, fileName: string): boolean | undefined {
  const [, before, list = '', after = ''] =
    /^([\w*.-]*)(?:\{([\w*.-]+(?:,[\w*.-]+)+)\}([\w.-]*))?$/.exec(pattern) ?? [];
  if (before === undefined || pattern.includes('..')) return undefined;
  const globs = list.split(',').map((choice) => before + choice + after);
  if (globs.some((glob) => glob.includes('*', 1))) return undefined;
  return globs.some((glob) =>
    glob[0] === '*' ? fileName.endsWith(glob.slice(1)) : fileName === glob,
  );
}

function toOptions(settings: Record<string, string | undefined>): Options {
  const { indent_style: style, indent_size: size, tab_width: tabWidth } = settings;
  const { max_line_length: length, quote_type: quotes, end_of_line: endOfLine } = settings;
  const width = style === 'space' ? (size ?? tabWidth) : (tabWidth ?? size);
  return {
    ...(style && { useTabs: style === 'tab' }),
    ...(width && { tabWidth: Number(width) }),
    ...(length && { printWidth: length === 'off' ? Infinity : Number(length) }),
    ...(quotes && { singleQuote: quotes === 'single' }),
    ...(endOfLine && { endOfLine: endOfLine as Options['endOfLine'] }),
  };
}
