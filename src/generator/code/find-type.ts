import { resolve } from 'node:path';
import type {
  ClassDeclaration,
  InterfaceDeclaration,
  SourceFile,
  TypeAliasDeclaration,
} from 'ts-morph';
import type { Project } from '../project/project.js';
import { sourceFilesWith } from './source-project.js';

export interface FoundType {
  declaration: ClassDeclaration | InterfaceDeclaration | TypeAliasDeclaration;
  /** The absolute path of the file that declares it. */
  file: string;
  /** The name that the file exports it under, which may be `default`. Undefined if it does not. */
  exportName: string | undefined;
}

/** Every class, interface and type of this name: exported ones first, and those among models first. */
export function findTypes(project: Project, name: string): FoundType[] {
  const rank = ({ exportName, file }: FoundType): number =>
    (exportName ? 0 : 2) + (/model|entit/i.test(file.slice(project.root.length)) ? 0 : 1);
  return sourceFilesWith(project, name)
    .flatMap((source) => {
      const declaration =
        source.getClass(name) ?? source.getInterface(name) ?? source.getTypeAlias(name);
      if (!declaration) return [];
      const exportName = exportNameOf(declaration, source, name);
      return { declaration, file: resolve(source.getFilePath()), exportName };
    })
    .sort((first, second) => rank(first) - rank(second));
}

/** Read from the syntax alone, since starting the type checker takes far longer. */
function exportNameOf(
  declaration: FoundType['declaration'],
  source: SourceFile,
  name: string,
): string | undefined {
  if (declaration.hasExportKeyword()) return declaration.hasDefaultKeyword() ? 'default' : name;
  const listed = source
    .getExportDeclarations()
    .filter((list) => !list.hasModuleSpecifier())
    .flatMap((list) => list.getNamedExports())
    .find((specifier) => specifier.getName() === name);
  if (listed) return listed.getAliasNode()?.getText() ?? name;
  const isDefault = source
    .getExportAssignments()
    .some((assignment) => assignment.getExpression().getText() === name);
  return isDefault ? 'default' : undefined;
}
