import { dirname, join, relative, resolve } from 'node:path';
import { importExtension } from './import-extension.js';
import { isInside, relativePath } from './paths.js';
import type { Project } from './project.js';
import { isRecord } from './read-text.js';

const sourceEnding = /(?:\.d)?\.([cm]?)tsx?$/;

/** What the file `from` writes to import the file `to`, in the project's style. */
export function importPath(project: Project, from: string, to: string): string {
  const isNear = isInside(dirname(from), to);
  if (isNear || project.config.importAliases === false) return relativeImport(project, from, to);
  const aliases = [...tsconfigAliases(project, to), ...subpathImports(project, to)];
  const shortest = aliases.sort((first, second) => first.length - second.length)[0];
  return shortest ?? relativeImport(project, from, to);
}

/** Like `importPath`, but never through an alias, which a test runner may not know. */
export function relativeImport(project: Project, from: string, to: string): string {
  const way = relativePath(dirname(from), withEnding(to, importExtension(project)));
  return way.startsWith('../') ? way : `./${way}`;
}

function withEnding(file: string, extension: '.js' | '.ts' | 'none'): string {
  if (extension === '.ts' && !/\.d\.[cm]?ts$/.test(file)) return file;
  // An .mts or .cts file is never found without its extension.
  return file.replace(sourceEnding, (_, kind: string) =>
    extension === 'none' && !kind ? '' : `.${kind}js`,
  );
}

function tsconfigAliases(project: Project, file: string): string[] {
  const { tsconfig } = project;
  const options = tsconfig?.config.compilerOptions;
  if (!tsconfig || !options?.paths) return [];
  const base = resolve(dirname(tsconfig.path), options.baseUrl ?? inheritedBase(options) ?? '.');
  // tsc rewrites `.ts` only in relative imports, so an alias needs the ending that will run.
  const rewrites = options.rewriteRelativeImportExtensions && importExtension(project) === '.ts';
  const usual = withEnding(file, rewrites ? '.js' : importExtension(project));
  return Object.entries(options.paths)
    .filter(([alias]) => alias !== '*')
    .flatMap(([alias, [target]]) =>
      target ? throughAlias(alias, resolve(base, target), [usual, file]) : [],
    );
}

/** `paths` from a base config are relative to that config, which get-tsconfig notes under a symbol. */
function inheritedBase(options: object): string | undefined {
  const symbol = Object.getOwnPropertySymbols(options).find(
    ({ description }) => description === 'implicitBaseUrl',
  );
  return symbol && (Reflect.get(options, symbol) as string);
}

/** The `#names` of package.json. Node adds no extension to these, and they may point at the output. */
function subpathImports(project: Project, file: string): string[] {
  const options = project.tsconfig?.config.compilerOptions;
  if (/^(?:node|node10|classic)$/i.test(options?.moduleResolution ?? '')) return [];
  const compiled = withEnding(file, '.js');
  const spellings = importExtension(project) === '.ts' ? [file, compiled] : [compiled, file];
  if (project.tsconfig && options?.outDir && options.rootDir) {
    const folder = dirname(project.tsconfig.path);
    const way = relative(resolve(folder, options.rootDir), compiled);
    spellings.push(join(resolve(folder, options.outDir), way));
  }
  return Object.entries(project.manifest.imports ?? {}).flatMap(([alias, targets]) =>
    targetsOf(targets).flatMap((target) =>
      throughAlias(alias, resolve(project.root, target), spellings),
    ),
  );
}

/** The files that an entry of `imports` or `exports` names, under any condition. */
export function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return value.startsWith('./') ? [value] : [];
  return isRecord(value) || Array.isArray(value) ? Object.values(value).flatMap(targetsOf) : [];
}

/** The alias filled in for the first spelling of the file that its target matches. */
function throughAlias(alias: string, target: string, spellings: string[]): string[] {
  const [before = '', after] = target.split('*');
  if (after === undefined) return spellings.includes(target) ? [alias] : [];
  const match = spellings.find((path) => path.startsWith(before) && path.endsWith(after));
  const middle = match?.slice(before.length, match.length - after.length).replaceAll('\\', '/');
  return middle ? [alias.replace('*', () => middle)] : [];
}
