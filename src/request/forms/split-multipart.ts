import { InputError } from '../../validation/input/input-error.js';

/** One part of a multipart body. */
export interface Part {
  readonly head: Uint8Array;
  readonly content: Uint8Array;
}

const [TAB, LF, CR, SPACE, DASH] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];
const BLANK_LINE = Uint8Array.of(CR, LF, CR, LF);
const MAX_HEAD_BYTES = 16 * 1024;

export function brokenMultipart(problem: string): InputError {
  return new InputError(`The multipart body is not valid: ${problem}.`, 400);
}

/** Cuts a body at its boundary (RFC 2046), without copying. */
export function* splitMultipart(body: Uint8Array, boundary: string): Iterable<Part> {
  const delimiter = new TextEncoder().encode(`\r\n--${boundary}`);
  // The first boundary needs no line break before it.
  const opening = delimiter.subarray(2);
  const first = indexOfBytes(body.subarray(0, MAX_HEAD_BYTES), opening, 0);
  if (first < 0) throw brokenMultipart('it lacks the boundary that Content-Type names');

  let position = first + opening.length;
  while (body[position] !== DASH || body[position + 1] !== DASH) {
    while (body[position] === SPACE || body[position] === TAB) position++;
    if (body[position] === LF) throw brokenMultipart('its lines must end with CRLF');
    const end = indexOfBytes(body, delimiter, position);
    if (end < 0) throw brokenMultipart('it ends before its closing boundary');

    // A part with no content may share its blank line with the next boundary.
    const start = body.subarray(position, Math.min(end + 2, position + MAX_HEAD_BYTES));
    const headLength = indexOfBytes(start, BLANK_LINE, 0);
    if (headLength < 0 || body[position] !== CR) throw brokenMultipart('a part has bad headers');
    yield {
      head: start.subarray(0, headLength),
      content: body.subarray(position + headLength + BLANK_LINE.length, end),
    };
    position = end + delimiter.length;
  }
}

/** Linear for a delimiter, whose first byte (CR) cannot occur again in it. */
function indexOfBytes(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  const first = needle[0] ?? 0;
  for (let at = bytes.indexOf(first, from); at >= 0; at = bytes.indexOf(first, at + 1)) {
    let matched = 1;
    while (matched < needle.length && bytes[at + matched] === needle[matched]) matched++;
    if (matched === needle.length) return at;
  }
  return -1;
}
