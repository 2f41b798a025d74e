import { dirname, resolve } from 'node:path';
import type { ExportDeclaration } from 'ts-morph';
import type { Draft } from '../plan/draft.js';
import type { Target } from '../plan/target.js';
import { relativeImport } from '../project/import-path.js';
import { relativePath } from '../project/paths.js';
import { draftedText, editSource } from './edit-source.js';
import { exportedNames } from './exported-names.js';
import { styleOf } from './file-style.js';
import { isSameModule } from './resolve-module.js';
import { lineAfter } from './splices.js';

/** Exports a new class from its folder's index, the way that the index exports the others. */
export function addExport(draft: Draft, index: string, { file, className }: Target): void {
  const code = draftedText(draft, file);
  const offered = exportedNames(draft, file);
  const isDefault = code.includes(`export default class ${className} `);
  if (offered.length === 0 && !isDefault) return;
  editSource(draft, index, (source, style) => {
    const reExports = source.getExportDeclarations().filter((found) => found.hasModuleSpecifier());
    const leadsToFile = (found: ExportDeclaration): boolean =>
      isSameModule(resolve(dirname(index), found.getModuleSpecifierValue() ?? ''), file);
    if (reExports.some(leadsToFile)) return [];
    const isClass = code.includes(`export class ${className} `);
    const stars = reExports.filter((found) => found.isNamespaceExport()).length;
    const byName = isDefault || (isClass && stars <= reExports.length / 2);
    const taken = new Set(exportedNames(draft, index));
    const clashes = (byName ? [className] : offered).filter((name) => taken.has(name));
    if (clashes.length > 0) {
      const [shownIndex, shownFile] = [index, file].map((path) =>
        relativePath(draft.project.root, path),
      );
      draft.warn(
        `${shownIndex} already exports ${clashes.join(' and ')}, so the export of ${shownFile} was not added. Export it there under another name.`,
      );
      return [];
    }
    const clause = byName ? `{ ${isDefault ? 'default as ' : ''}${className} }` : '*';
    // An index with no code yet has no style, so the new file shows the project's.
    const isBlank = source.getStatements().length === 0;
    const { quote, semicolon } = isBlank
      ? styleOf(source.getProject().createSourceFile(file, code, { overwrite: true }))
      : style;
    const specifier = quote(relativeImport(draft.project, index, file));
    const line = `export ${clause} from ${specifier}${semicolon}`;
    const last = reExports.at(-1);
    if (last) return [lineAfter(last, line, style)];
    const text = source.getFullText();
    const gap = text === '' || text.endsWith('\n') ? '' : style.newline;
    return [{ start: text.length, text: gap + line + style.newline }];
  });
}
