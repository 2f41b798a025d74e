import type { ImportDeclaration, SourceFile } from 'ts-morph';
import { GeneratorError } from '../errors.js';
import type { Splice } from './edit-source.js';
import type { FileStyle } from './file-style.js';
import { appendItem, lineAfter } from './splices.js';

export interface WantedImport {
  /** Undefined imports the module for its side effects. */
  name: string | undefined;
  specifier: string;
  /** Whether an import that the file has already brings the same thing. */
  isEquivalent: (declaration: ImportDeclaration) => boolean;
}

/** The splices that give a file an import, or none where it has it. */
export function addImport(source: SourceFile, style: FileStyle, wanted: WantedImport): Splice[] {
  const { name, specifier } = wanted;
  const imports = source.getImportDeclarations();
  const equivalent = imports.filter((found) => !found.isTypeOnly() && wanted.isEquivalent(found));
  if (equivalent.some((found) => !name || boundNames(found).includes(name))) return [];
  if (name && isTaken(source, name)) {
    throw new GeneratorError(
      `${source.getFilePath()} already has something else named ${name}. Choose another name.`,
    );
  }
  const named = equivalent.map((found) => found.getNamedImports()).find((list) => list.length > 0);
  if (name && named?.[0]) return appendItem(named[0].getParent(), named, name, style);
  const clause = name ? `{ ${name} } from ` : '';
  const line = `import ${clause}${style.quote(specifier)}${style.semicolon}`;
  const last = imports.at(-1);
  if (last) return [lineAfter(last, line, style)];
  const start = source.getStatements()[0]?.getStart(true) ?? 0;
  return [{ start, text: line + style.newline + style.newline }];
}

function boundNames(declaration: ImportDeclaration): string[] {
  return [
    declaration.getDefaultImport(),
    declaration.getNamespaceImport(),
    ...declaration.getNamedImports().map((named) => named.getAliasNode() ?? named.getNameNode()),
  ].flatMap((node) => node?.getText() ?? []);
}

function isTaken(source: SourceFile, name: string): boolean {
  const declared =
    source.getClass(name) ??
    source.getFunction(name) ??
    source.getVariableDeclaration(name) ??
    source.getInterface(name) ??
    source.getTypeAlias(name) ??
    source.getEnum(name);
  return Boolean(declared) || source.getImportDeclarations().flatMap(boundNames).includes(name);
}
