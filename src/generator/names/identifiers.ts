import { toCamel } from './letter-case.js';

const reservedWords = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof
  undefined var void while with yield`.split(/\s+/),
);

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** A name that a variable can have: the model `Package` gives `packageItem`. */
export function toVariable(text: string): string {
  const name = toCamel(text);
  if (reservedWords.has(name)) return `${name}Item`;
  return isIdentifier(name) ? name : `_${name}`;
}

/** Any text, number, boolean, list or plain object as TypeScript source. */
export function toLiteral(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(toLiteral).join(', ')}]`;
  if (typeof value === 'string') {
    return JSON.stringify(value).replace(/[\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, toEscape);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${toPropertyKey(key)}: ${toLiteral(member)}`,
  );
  return `{ ${members.join(', ')} }`;
}

/** Any text as the key of an object literal or a type. */
export function toPropertyKey(text: string): string {
  // Written plainly, even in quotes, this key would set the prototype.
  if (text === '__proto__') return `[${toLiteral(text)}]`;
  return isIdentifier(text) ? text : toLiteral(text);
}

/** What follows an object to read the property: `.name` or `["it's"]`. */
export function toPropertyAccess(text: string): string {
  return isIdentifier(text) ? `.${text}` : `[${toLiteral(text)}]`;
}

/** Any text, made unable to end the line comment or block comment that it stands in. */
export function toCommentText(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, ' ').replaceAll('*/', '*\\/');
}

/** Line separators and direction overrides would make the source read differently than it runs. */
function toEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16)}`;
}
