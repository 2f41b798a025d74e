import { ts } from 'ts-morph';
import type { Draft } from '../plan/draft.js';
import { perProject } from '../project/project.js';
import { isTypeScript } from '../project/walk-sources.js';
import { draftedText } from './edit-source.js';
import { resolveModule } from './resolve-module.js';

interface OwnExports {
  names: string[];
  /** The files behind `export * from`. */
  starred: string[];
}

const parsedFiles = perProject(() => new Map<string, OwnExports>());

/** Every name that a file exports as the draft would leave it, read from the syntax alone. */
export function exportedNames(draft: Draft, path: string, seen = new Set<string>()): string[] {
  if (seen.has(path)) return [];
  const isEntry = seen.size === 0;
  seen.add(path);
  const cache = parsedFiles(draft.project);
  // An index is edited again and again in a large run; the files behind it stay as they are.
  const own = (isEntry ? undefined : cache.get(path)) ?? ownExports(draft, path);
  cache.set(path, own);
  return [...own.names, ...own.starred.flatMap((file) => exportedNames(draft, file, seen))];
}

function ownExports(draft: Draft, path: string): OwnExports {
  const text = isTypeScript(path) ? draftedText(draft, path) : '';
  const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const starred = statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) =>
      !exportClause && moduleSpecifier && ts.isStringLiteral(moduleSpecifier)
        ? resolveModule(draft.project, path, moduleSpecifier.text)
        : [],
    );
  return { names: statements.flatMap(namesOf), starred };
}

function namesOf(statement: ts.Statement): string[] {
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    if (!clause) return [];
    return (ts.isNamedExports(clause) ? clause.elements : [clause]).map(({ name }) => name.text);
  }
  const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
  const has = (kind: ts.SyntaxKind): boolean => modifiers.some((found) => found.kind === kind);
  if (!has(ts.SyntaxKind.ExportKeyword) || has(ts.SyntaxKind.DefaultKeyword)) return [];
  const declarations: readonly ts.NamedDeclaration[] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement as ts.DeclarationStatement];
  return declarations.flatMap(({ name }) => (name && ts.isIdentifier(name) ? name.text : []));
}
