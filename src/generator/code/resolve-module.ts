import { dirname, resolve } from 'node:path';
import { ts } from 'ts-morph';
import type { Project } from '../project/project.js';
import { codeProject } from './source-project.js';

/** The file that an import leads to. A relative one may lead to a file that is only planned. */
export function resolveModule(project: Project, from: string, specifier: string): string {
  const code = codeProject(project);
  const host = code.getModuleResolutionHost();
  const found = ts.resolveModuleName(specifier, from, code.getCompilerOptions(), host);
  return resolve(dirname(from), found.resolvedModule?.resolvedFileName ?? specifier);
}

/** Whether two paths name one module, whichever extension each has. */
export function isSameModule(first: string, second: string): boolean {
  const bare = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, '');
  return bare(first) === bare(second);
}
