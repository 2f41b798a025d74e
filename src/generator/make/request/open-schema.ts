import { join } from 'node:path';
import { findAddress } from '../../../schema/connect/find-address.js';
import { findTable } from '../../../schema/find-table.js';
import { readSchema } from '../../../schema/read-schema.js';
import { SchemaError } from '../../../schema/schema-error.js';
import type { Schema, Table } from '../../../schema/table.js';
import { GeneratorError } from '../../errors.js';
import { didYouMean } from '../../names/did-you-mean.js';
import { isFolder } from '../../project/paths.js';
import type { Project } from '../../project/project.js';
import { decodeText, readBytes } from '../../project/read-text.js';

/** Reads the database that `--database` or the project's `DATABASE_URL` names. */
export async function openSchema(project: Project, option: string | undefined): Promise<Schema> {
  const { root, workspace } = project;
  const envFiles = [root, ...(workspace ? [workspace.root] : [])]
    .flatMap((folder) => [join(folder, '.env.local'), join(folder, '.env')])
    // Python keeps its virtual environments in folders of that name.
    .filter((path) => !isFolder(path))
    .map((path) => ({ path, text: decodeText(readBytes(path) ?? new Uint8Array()) }));
  try {
    return await readSchema(
      findAddress({ option, root, environment: process.env, envFiles }),
      root,
    );
  } catch (error) {
    throw error instanceof SchemaError ? new GeneratorError(error.message) : error;
  }
}

/** The table of that name, or else of one of its other spellings. */
export function tableNamed(schema: Schema, name: string, ...spellings: string[]): Table {
  const [table] = [name, ...spellings].flatMap((one) => findTable(schema, one) ?? []);
  if (table) return table;
  const names = schema.tables.map((one) => one.name);
  const advice = names.length > 0 ? didYouMean(name, names) : 'Run your migrations first.';
  throw new GeneratorError(`The database has no table "${name}". ${advice}`);
}
