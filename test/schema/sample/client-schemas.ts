import type { Dialect } from '../../../src/validation/database.js';
import { pick, sampleTables, type SampleColumn } from './tables.js';

const isNullable = ({ name, more }: SampleColumn): boolean =>
  name !== 'id' && !more.includes('not null');
const defaultOf = ({ more }: SampleColumn): string | undefined => /default (.*)/.exec(more)?.[1];
const camel = (name: string): string =>
  name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

export function kyselySchema(dialect: Dialect): string {
  const member = (column: SampleColumn): string => {
    const type = pick(column.kysely, dialect) + (isNullable(column) ? ' | null' : '');
    return `${column.name}: ${defaultOf(column) ? `Generated<${type}>` : type};`;
  };
  const tables = sampleTables(dialect).map(
    ({ name, columns }) => `${name}: { ${columns.map(member).join('\n')} };`,
  );
  return `import type { Generated } from 'kysely';\nexport interface DB { ${tables.join('\n')} }`;
}

/** Its properties are in camel case, unlike the columns. */
export function drizzleSchema(dialect: Dialect): string {
  const prefix = pick(['sqlite', 'pg', 'mysql'], dialect);
  const tables = sampleTables(dialect).map(({ name, columns, key }) => {
    const members = columns.map((column) =>
      [
        `${camel(column.name)}: core.${pick(column.drizzle, dialect).replace('(', `('${column.name}', `)}`,
        key.join() === column.name ? '.primaryKey()' : '',
        isNullable(column) ? '' : '.notNull()',
        defaultOf(column) ? `.default(sql\`${defaultOf(column)}\`)` : '',
        column.more.includes('generated') ? '.generatedAlwaysAs(sql`amount * 12`)' : '',
      ].join(''),
    );
    return `export const ${name} = core.${prefix}Table('${name}', { ${members.join(',\n')} });`;
  });
  return `import { sql } from 'drizzle-orm';
    import * as core from 'drizzle-orm/${prefix}-core';
    ${tables.join('\n')}`;
}

/** Prisma has no client for a table without a key. */
export function prismaModels(dialect: Dialect): string {
  const field = (column: SampleColumn): string => {
    const [type = '', ...attributes] = pick(column.prisma, dialect).split(' ');
    const fallback = defaultOf(column)?.replaceAll("'", '').replace('current_timestamp', 'now()');
    return [
      camel(column.name),
      type + (isNullable(column) && !type.endsWith(']') ? '?' : ''),
      ...attributes,
      fallback ? `@default(${fallback})` : '',
      `@map("${column.name}")`,
    ].join(' ');
  };
  const models = sampleTables(dialect)
    .filter(({ key }) => key.length > 0)
    .map(({ name, columns, key }) => {
      const fields = columns.map((one) => field(one) + (key.join() === one.name ? ' @id' : ''));
      const compound = key.length > 1 ? `@@id([${key.map(camel).join(', ')}])` : '';
      return `model ${name} {\n${fields.join('\n')}\n${compound}\n}`;
    });
  return `enum role {\nadmin\nmember\n}\n${models.join('\n')}`;
}
