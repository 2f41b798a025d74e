import { Node, SyntaxKind, type ClassDeclaration, type Expression } from 'ts-morph';
import { GeneratorError } from '../errors.js';
import { didYouMean } from '../names/did-you-mean.js';
import { toKebab } from '../names/letter-case.js';
import { parseName } from '../names/parse-name.js';
import { relativePath } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { findTypes } from './find-type.js';
import { sourceFilesWith } from './source-project.js';

/** The request class that a name such as `Admin/StoreUser` means. */
export function findRequest(project: Project, name: string): { file: string; className: string } {
  const { folders, className } = parseName(name, project.config.suffixes?.request ?? 'Request');
  const folder = folders.map((typed) => `${toKebab(typed)}/`).join('');
  const foldersOf = (file: string): string =>
    relativePath(project.root, file).split('/').slice(0, -1).map(toKebab).join('/');
  for (const candidate of new Set([className, parseName(name, '').className])) {
    const files = findTypes(project, candidate)
      .filter(({ declaration }) => Node.isClassDeclaration(declaration))
      .map(({ file }) => file)
      .filter((file) => `/${foldersOf(file)}/`.endsWith(`/${folder}`));
    const [file, rival] = files;
    if (file && !rival) return { file, className: candidate };
    if (rival) {
      const shown = files.map((path) => relativePath(project.root, path)).join(' and ');
      throw new GeneratorError(
        `${candidate} is declared in ${shown}. Put its folder before the name, as in folder/${candidate}.`,
      );
    }
  }
  const requests = sourceFilesWith(project, 'rules')
    .flatMap((source) => source.getClasses())
    .flatMap((found) => (found.getInstanceMember('rules') && found.getName()) || []);
  throw new GeneratorError(
    `There is no request class ${folder}${className} in the project. ${didYouMean(className, requests)}`,
  );
}

/** Each expression that the class's `rules` returns. */
export function returnedRules(request: ClassDeclaration): Expression[] {
  const method = request.getMethod('rules') ?? request.getProperty('rules')?.getInitializer();
  if (!method) return [];
  const body = Node.isArrowFunction(method) ? method.getBody() : undefined;
  if (Node.isExpression(body)) return [body];
  const isFunction = (node: Node): boolean =>
    Node.isFunctionLikeDeclaration(node) || Node.isFunctionExpression(node);
  return method
    .getDescendantsOfKind(SyntaxKind.ReturnStatement)
    .filter((statement) => statement.getFirstAncestor(isFunction) === method)
    .flatMap((statement) => statement.getExpression() ?? []);
}
