import { isScalar, toText } from '../values.js';
import type { Duplicate } from './driver-errors.js';
import type { TableDefinition } from './table-definition.js';

/** `userId`, `user_id` and `UserID` all give `_user_id_`. */
function words(name: string): string {
  const parted = name.replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1_$2').toLowerCase();
  return `_${parted}_`.replace(/[^\p{L}\d]+/gu, '_');
}

/** The longest names first, so that `users_backup_email_key` is not blamed on `email` too. */
function namedIn(index: string, columns: readonly string[]): string[] {
  let rest = words(index);
  const named = columns
    .toSorted((first, second) => second.length - first.length)
    .filter((column) => {
      const before = rest;
      rest = rest.replace(words(column), '_ _');
      return rest !== before;
    });
  return columns.filter((column) => named.includes(column));
}

function sentIn(entry: string, row: Record<string, unknown>): string[] {
  const texts = Object.entries(row).flatMap(([column, value]) =>
    isScalar(value) && value !== '' ? { column, text: toText(value) } : [],
  );
  const isCut = entry.endsWith('...');
  const whole = texts.filter(({ text }) =>
    isCut ? text.startsWith(entry.slice(0, -3)) : text === entry,
  );
  const parts = texts.filter(({ text }) => `-${entry}-`.includes(`-${text}-`));
  return (whole.length > 0 ? whole : parts).map(({ column }) => column);
}

export function isPrimaryKey(index = ''): boolean {
  return index === 'PRIMARY' || index.endsWith('_pkey');
}

/** The columns of the row being written that caused a duplicate, by the surest sign there is. */
export function duplicateColumns(
  { index, columns, entry }: Duplicate,
  row: Record<string, unknown>,
  { key = {}, unique = {}, fields = {} }: TableDefinition,
): string[] {
  const written = Object.keys(row);
  const listed = (name: string) => (Object.hasOwn(unique, name) ? unique[name] : undefined);
  const among = (names: readonly string[]) => written.filter((column) => names.includes(column));
  const alike = (name: string) => {
    const exact = written.filter((column) => column === name || fields[column] === name);
    return exact.length > 0 ? exact : written.filter((column) => words(column) === words(name));
  };

  const ofIndex = index === undefined ? undefined : listed(index);
  if (ofIndex) return among(ofIndex);
  if (columns.length > 0) return among(columns.flatMap((name) => listed(name) ?? alike(name)));
  if (index === undefined) return [];
  if (isPrimaryKey(index)) return among(Object.keys(key));

  const named = namedIn(index, written);
  const sent = entry === undefined ? [] : sentIn(entry, row);
  // MySQL names an index after its first column alone, so the values say more than the name.
  const isWhole = sent.some((column) => String(row[column]) === entry);
  const agreed = isWhole ? sent.filter((column) => named.includes(column)) : [];
  if (agreed.length > 0) return agreed;
  return among([...(isWhole ? [] : named), ...sent]);
}
