/** What a database says about a duplicate. Each says something else. */
export interface Duplicate {
  /** The names of the index and of its columns, as far as they are given. */
  readonly index: string | undefined;
  readonly columns: readonly string[];
  /** MySQL's account of the values: joined with hyphens, and cut short if long. */
  readonly entry: string | undefined;
}

type Layer = Record<string, unknown>;

/** Clients wrap the driver's error, each under another name. */
function layersOf(error: unknown, depth = 0): Layer[] {
  if (typeof error !== 'object' || error === null || depth > 6) return [];
  const layer = error as Layer;
  const inner = [layer.cause, layer.meta, layer.driverAdapterError];
  return [layer, ...inner.flatMap((next) => layersOf(next, depth + 1))];
}

function textsOf(layers: Layer[], ...keys: string[]): string[] {
  return layers
    .flatMap((layer) => keys.map((key) => layer[key]))
    .flatMap((value) =>
      typeof value === 'string' || typeof value === 'number' ? String(value) : [],
    );
}

/** Only the innermost messages are the database's own: outer ones quote the query's values. */
function ownWords(layers: Layer[]): string[] {
  const words = layers.map((layer) => textsOf([layer], 'originalMessage', 'message'));
  return words.findLast((texts) => texts.length > 0) ?? [];
}

function hasCode(error: unknown, pattern: RegExp): boolean {
  const codes = textsOf(layersOf(error), 'code', 'originalCode', 'errno');
  return codes.some((code) => pattern.test(code));
}

/** Whether a query was refused for a value that its column cannot hold or be compared with. */
export function isUnfitValue(error: unknown): boolean {
  // PostgreSQL's data exceptions, Prisma's codes for the same, and MySQL's for a foreign character.
  return hasCode(error, /^(?:22[\dP]\d\d|P2007|P2020|P2023|1267|3988)$/);
}

/** Whether Prisma found no row to update. */
export function isMissingRow(error: unknown): boolean {
  return hasCode(error, /^P2025$/);
}

/** Whether a foreign key refused the change. */
export function isBrokenReference(error: unknown): boolean {
  return (
    hasCode(error, /^(?:23503|23001|1451|1452|P2003)$/) ||
    ownWords(layersOf(error)).some((text) => text.includes('FOREIGN KEY constraint failed'))
  );
}

function between(text: string, start: string, end: string): string | undefined {
  const [from, to] = [text.indexOf(start), text.lastIndexOf(end)];
  return from >= 0 && to > from ? text.slice(from + start.length, to) : undefined;
}

function fromSqlite(message: string): Duplicate | undefined {
  const subject = /UNIQUE constraint failed: (.*)/.exec(message)?.[1]?.replace(/: SQLITE_\w+$/, '');
  if (subject === undefined) return undefined;
  const index = /^index '(.*)'/.exec(subject)?.[1];
  const columns = subject.split(', ').map((name) => name.slice(name.indexOf('.') + 1));
  return { index, columns: index ? [] : columns, entry: undefined };
}

function fromMysql(message: string): Duplicate | undefined {
  const entry = between(message, "Duplicate entry '", "' for key '");
  if (entry === undefined) return undefined;
  const key = message.slice(message.lastIndexOf("' for key '")).split("'")[2];
  return { index: key?.split('.').at(-1), columns: [], entry };
}

function fromPostgres(layers: Layer[], messages: string[]): Duplicate {
  const [detail = ''] = textsOf(layers, 'detail');
  const names =
    detail.slice(0, detail.indexOf(')=(') + 1).match(/"(?:[^"]|"")*"|[\p{L}\d_$]+/gu) ?? [];
  // Prisma 6 lists the columns as `target`, or names the index there.
  const target = layers.flatMap((layer) => (Array.isArray(layer.target) ? layer.target : []));
  const quoted = messages.flatMap((message) => /unique constraint "(.*)"/.exec(message)?.[1] ?? []);
  return {
    index: [...textsOf(layers, 'constraint', 'constraint_name', 'target'), ...quoted][0],
    columns: [
      ...names.slice(1).map((name) => name.replace(/^"|"$/g, '').replaceAll('""', '"')),
      ...target,
    ],
    entry: undefined,
  };
}

/** Reads a unique violation, whichever database and client it comes from. */
export function readDuplicate(error: unknown): Duplicate | undefined {
  const layers = layersOf(error);
  const messages = ownWords(layers);
  const [message = ''] = messages;
  const isMysql = hasCode(error, /^(?:1062|ER_DUP_ENTRY)$/) || message.includes('(errno 1062)');
  if (isMysql) return fromMysql(message);
  if (hasCode(error, /^\d\d[\dA-Z]{3}$/))
    return hasCode(error, /^23505$/) ? fromPostgres(layers, messages) : undefined;
  return (
    fromSqlite(message) ?? (hasCode(error, /^P2002$/) ? fromPostgres(layers, messages) : undefined)
  );
}
