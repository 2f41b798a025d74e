import { dirname } from 'node:path';
import { parseEnv } from 'node:util';
import { SchemaError } from '../schema-error.js';
import { parseAddress, type Address } from './address.js';

type Variables = Readonly<Record<string, string | undefined>>;

export interface AddressSources {
  /** The value of `--database`. */
  readonly option?: string;
  /** The project's root, from which a relative path counts. */
  readonly root: string;
  readonly environment: Variables;
  /** The `.env` files that exist, the nearest first. */
  readonly envFiles: readonly { readonly path: string; readonly text: string }[];
}

/** Takes the address from `--database`, else from `DATABASE_URL` in the environment or a file. */
export function findAddress({ option, root, environment, envFiles }: AddressSources): Address {
  if (option !== undefined) return parseAddress(option.trim(), '--database', root);
  const exported = environment.DATABASE_URL?.trim();
  if (exported) return parseAddress(exported, 'DATABASE_URL', root);
  for (const { path, text } of envFiles) {
    const variables = parseEnv(tidy(text)) as Variables;
    const written = variables.DATABASE_URL?.trim();
    if (!written) continue;
    const origin = `DATABASE_URL in ${path}`;
    const address = expand(written, { ...variables, ...environment }, origin, ['DATABASE_URL']);
    return parseAddress(address, origin, dirname(path));
  }
  throw new SchemaError(
    'There is no database to read. Pass --database URL, or set DATABASE_URL in the environment ' +
      'or in .env.',
  );
}

/** Node 20 misreads indented lines, lines of spaces, and tabs around the equals sign. */
function tidy(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trim().replace(/^(?:export\s+)?(\w+)\s*=\s*/, '$1='))
    .join('\n');
}

/** Fills in `${NAME}` and `${NAME:-fallback}`, as Prisma, Next.js and Docker Compose do. */
function expand(text: string, variables: Variables, origin: string, open: string[]): string {
  return text.replace(/\$\{(\w+)(?::?-([^}]*))?\}/g, (_, name: string, fallback?: string) => {
    const value = open.includes(name) ? undefined : variables[name];
    if (value) return expand(value, variables, origin, [...open, name]);
    const rest = fallback ?? value;
    if (rest === undefined) throw new SchemaError(`${origin} uses \${${name}}, which is not set.`);
    return rest;
  });
}
