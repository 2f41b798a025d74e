import { decodeText, markedCharset, strictDecoder, type Decode } from '../body/charset.js';
import type { Field } from './nest-fields.js';

const PERCENT = 0x25;
const HEX_PAIR = /^[\da-f]{2}$/i;
/** Browsers fill in a hidden field of this name with the form's charset. */
const CHARSET_FIELD = /(?:^|&)_charset_=([\w-]{1,40})/;

/** The fields of a URL's query. Bad bytes are replaced, since links pick up all sorts of junk. */
export function queryFields(url: string): Iterable<Field> {
  const [address = ''] = url.split('#', 1);
  const start = address.indexOf('?');
  return start < 0 ? [] : new URLSearchParams(address.slice(start));
}

/** The fields of a URL-encoded body, one at a time. `URLSearchParams` knows only UTF-8. */
export function* urlEncodedBodyFields(
  body: Uint8Array | string,
  declared: string | undefined,
): Iterable<Field> {
  const isText = typeof body === 'string';
  const text = isText ? body : decodeText(body, declared);
  const charset = (isText ? undefined : markedCharset(body)) ?? declared;
  // Escapes never stand for UTF-16, whatever the text around them is in.
  const escapes = /^utf-?16/i.test(charset ?? '') ? 'utf-8' : charset;
  const decode = strictDecoder(escapes ?? CHARSET_FIELD.exec(text)?.[1]);

  for (const [pair] of text.matchAll(/[^&]+/g)) {
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    yield [unescape(pair.slice(0, equals), decode), unescape(pair.slice(equals + 1), decode)];
  }
}

function unescape(escaped: string, decode: Decode): string {
  const text = escaped.replaceAll('+', ' ');
  if (!text.includes('%')) return text;
  // Whole runs of ASCII, because in Shift_JIS the second byte of a character may be a bare letter.
  return text.replace(/%[ -~]*/g, (run) => decode(escapedBytes(run)));
}

function escapedBytes(run: string): Uint8Array {
  const bytes = new Uint8Array(run.length);
  let length = 0;
  for (let index = 0; index < run.length; index++) {
    const code = run.charCodeAt(index);
    const digits = code === PERCENT ? run.slice(index + 1, index + 3) : '';
    const isEscape = digits !== '' && HEX_PAIR.test(digits);
    bytes[length++] = isEscape ? parseInt(digits, 16) : code;
    if (isEscape) index += 2;
  }
  return bytes.slice(0, length);
}
