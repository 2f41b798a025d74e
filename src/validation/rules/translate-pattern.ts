import { closerOf } from '../plan/parse-rules.js';

const TOKEN =
  /\\[pP](?:\{\w+\}|\w)|\\x\{[\da-fA-F]+\}|\\.|\[:[a-z]+:\]|\(\?P<|\{\d+(?:,\d*)?\}|./gsu;

const POSIX: Record<string, string> = {
  alpha: 'a-zA-Z',
  digit: '0-9',
  alnum: 'a-zA-Z0-9',
  upper: 'A-Z',
  lower: 'a-z',
  space: '\\s',
  blank: ' \\t',
  punct: '!-\\/:-@\\[-`\\{-~',
  xdigit: '0-9a-fA-F',
  print: ' -~',
  word: '\\w',
};

const OUTSIDE_CLASS: Record<string, string> = {
  '\\A': '(?<![^])',
  '\\z': '(?![^])',
  '\\Z': '(?=\\n?(?![^]))',
  '\\R': '(?:\\r\\n|[\\n-\\r])',
  '(?P<': '(?<',
  '{': '\\{',
  '}': '\\}',
  ']': '\\]',
};

/** Under PHP's `u` flag, these take every script. */
const UNICODE_CLASSES: Record<string, string> = { '\\d': '\\p{Nd}', '\\w': '\\p{L}\\p{N}\\p{Mn}_' };

/** Compiles a pattern as PHP writes it, `/^\pL+$/u`, so that pasted rules keep their meaning. */
export function translatePattern(written: string): RegExp {
  const end = written.lastIndexOf(closerOf(written.charAt(0)));
  const [inline = '', inlineFlags = ''] = /^\(\?([imsx]+)\)/.exec(written.slice(1)) ?? [];
  const flags = written.slice(end + 1) + inlineFlags;
  if (end < 1 || /^[\w\\^]/.test(written) || /[^imsuxD]/.test(flags)) {
    throw new Error('write the pattern as /pattern/flags, with flags from imsuxD.');
  }
  const body = written.slice(1 + inline.length, end);
  let source = '';
  let classStart = -1;
  let inComment = false;
  let previous = '';
  for (const [token] of body.matchAll(TOKEN)) {
    const inClass = classStart >= 0;
    if (flags.includes('x') && !inClass && (inComment || /^[\s#]/.test(token))) {
      inComment = token === '#' || (inComment && token !== '\n');
    } else if (token === ']' && inClass && !/^\^?$/.test(source.slice(classStart))) {
      source += token;
      classStart = -1;
    } else {
      // Older PCRE reads the dash in `[\w-.]` as itself.
      const isDash = inClass && token === '-' && /^\\[dsw]$/i.test(previous);
      source += isDash ? '\\-' : translateToken(token, inClass, flags.includes('u'));
      if (token === '[' && !inClass) classStart = source.length;
    }
    previous = token;
  }
  return new RegExp(source, [...'ims'].filter((flag) => flags.includes(flag)).join('') + 'u');
}

function translateToken(token: string, inClass: boolean, unicode: boolean): string {
  const members = token === '\\h' ? ' \\t\\xa0' : unicode && UNICODE_CLASSES[token];
  if (members) return inClass ? members : `[${members}]`;
  const negated = unicode && !inClass && UNICODE_CLASSES[token.toLowerCase()];
  if (negated) return `[^${negated}]`;
  if (/^\\p/i.test(token)) {
    const name = token.slice(2).replace(/[{}]/g, '');
    return `${token.slice(0, 2)}{${name.length > 2 ? 'scx=' : ''}${name}}`;
  }
  if (token.startsWith('\\x{')) return `\\u${token.slice(2)}`;
  // PHP lets any symbol be escaped; JavaScript only a few.
  if (/^\\[^a-z\d]/i.test(token)) return `\\u{${token.codePointAt(1)?.toString(16)}}`;
  if (!inClass) return OUTSIDE_CLASS[token] ?? token;
  if (!token.startsWith('[:')) return token === ']' ? '\\]' : token;
  const posix = POSIX[token.slice(2, -2)];
  if (posix) return posix;
  throw new Error(`${token} is not supported.`);
}
