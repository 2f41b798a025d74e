import type { FormRequest, RequestContext, ValidationError } from '../../src/index.js';
import type { Statement } from '../../src/database/index.js';
import type { Database } from '../../src/validation/database.js';
import type { TestDatabase } from '../support/databases.js';
import type { TestProject } from '../support/project.js';

export type Row = Record<string, unknown>;

/** The validated data, or else the names of the rules that failed, by field. */
export type Verdict =
  { data: Row; failed?: undefined } | { data?: undefined; failed: Record<string, string[]> };

export type Judge = (input: Row, context?: RequestContext) => Promise<Verdict>;

/** The drivers that gen looks for, to be linked into a project. */
export const drivers = ['libsql', 'pg', 'mysql2'];

/** From the built package, which the generated code imports too. */
export async function databaseFor(project: TestProject, target: TestDatabase): Promise<Database> {
  const { createDatabase } = await import(
    project.path('node_modules/stubwright/dist/database/index.js')
  );
  const query = ({ text, values }: Statement) => target.query(text, values);
  return createDatabase({ dialect: target.dialect, query });
}

/** Generates a request, loads it, and gives a function that runs it. */
export async function makeRequest(
  project: TestProject,
  name: string,
  options: Row,
  target?: TestDatabase,
): Promise<{ judge: Judge; warnings: readonly string[]; path: string }> {
  const { files, warnings } = await project.make('request', name, {
    database: target?.url,
    ...options,
  });
  const path = files[0]?.path ?? '';
  const [request] = Object.values<typeof FormRequest & (new () => FormRequest)>(
    await import(project.path(path)),
  );
  const database = target && (await databaseFor(project, target));
  const judge: Judge = async (input, context) => {
    try {
      return { data: (await request?.from(input, { database, ...context }))?.validated() as Row };
    } catch (error) {
      const { errors } = error as ValidationError;
      if (!errors) throw error;
      return { failed: errors.failed() };
    }
  };
  return { judge, warnings, path };
}

/** Inserts validated data with no help from a repository, or updates the row with that id. */
export async function save(
  target: TestDatabase,
  table: string,
  data: Row,
  id?: number,
): Promise<void> {
  const { dialect } = target;
  const mark = dialect === 'mysql' ? '`' : '"';
  const columns = Object.keys(data).map((name) => mark + name.replaceAll(mark, mark + mark) + mark);
  const slots = columns.map((_, index) => (dialect === 'postgres' ? `$${index + 1}` : '?'));
  const values = Object.entries(data).map(([name, value]) => {
    if (name === 'settings' && value !== null && typeof value !== 'string')
      return JSON.stringify(value);
    return typeof value === 'boolean' && dialect === 'sqlite' ? Number(value) : value;
  });
  const pairs = columns.map((column, index) => `${column} = ${slots[index]}`);
  if (id === undefined) {
    await target.query(`insert into ${table} (${columns.join()}) values (${slots.join()})`, values);
  } else if (pairs.length > 0) {
    await target.query(`update ${table} set ${pairs.join()} where id = ${id}`, values);
  }
}
