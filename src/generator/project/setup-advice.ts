import { sourceExtension } from './habits.js';
import { resolvesLikeNode } from './import-extension.js';
import { installCommand } from './install-command.js';
import { dependsOn, type Project } from './project.js';

/** What the project lacks before code that imports stubwright will compile in it. */
export async function setupAdvice(project: Project): Promise<string[]> {
  const advice: string[] = [];
  if (!dependsOn(project, 'stubwright') && project.manifest.name !== 'stubwright') {
    const command = await installCommand(project, 'stubwright');
    advice.push(`This project does not depend on stubwright yet. Add it with: ${command}`);
  }
  const isCommonJs = project.manifest.type !== 'module' && sourceExtension(project) !== '.mts';
  const isVerbatim = project.tsconfig?.config.compilerOptions?.verbatimModuleSyntax;
  if (isCommonJs && isVerbatim && resolvesLikeNode(project)) {
    advice.push(
      'With verbatimModuleSyntax, tsc refuses import and export in a CommonJS project. Add "type": "module" to package.json.',
    );
  }
  return advice;
}
