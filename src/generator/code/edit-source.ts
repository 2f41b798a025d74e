import type { SourceFile } from 'ts-morph';
import { GeneratorError } from '../errors.js';
import type { Draft } from '../plan/draft.js';
import { relativePath } from '../project/paths.js';
import { decodeStrictly, encodeLike } from '../project/read-text.js';
import { styleOf, type FileStyle } from './file-style.js';
import { codeProject } from './source-project.js';

/** Text that replaces the range from `start` to `end`, or without an `end` is inserted. */
export interface Splice {
  start: number;
  end?: number;
  text: string;
}

/** A file as the draft would leave it. */
export function draftedText(draft: Draft, path: string): string {
  const contents = draft.planned(path)?.contents ?? draft.original(path) ?? '';
  return decodeStrictly(Buffer.from(contents), path);
}

/**
 * Edits a user's file. ts-morph only finds the places: its own edits would reprint
 * the code around them, and every byte outside a splice must stay as it is.
 */
export function editSource(
  draft: Draft,
  path: string,
  edit: (source: SourceFile, style: FileStyle) => Splice[],
): void {
  const text = draftedText(draft, path);
  const source = codeProject(draft.project).createSourceFile(path, text, { overwrite: true });
  refuseBrokenSyntax(source, relativePath(draft.project.root, path));
  const edited = edit(source, styleOf(source))
    .toReversed()
    .sort((first, second) => second.start - first.start)
    .reduce(
      (result, { start, end = start, text: added }) =>
        result.slice(0, start) + added + result.slice(end),
      text,
    );
  draft.update(path, encodeLike(draft.original(path), edited));
}

function refuseBrokenSyntax(source: SourceFile, shownPath: string): void {
  // The public way to these builds a whole program first.
  const { parseDiagnostics } = source.compilerNode as { parseDiagnostics?: { start: number }[] };
  const start = parseDiagnostics?.[0]?.start;
  if (start === undefined) return;
  const { line } = source.getLineAndColumnAtPos(start);
  throw new GeneratorError(
    `${shownPath}:${line} has a syntax error, so the file cannot be edited. Correct it first.`,
  );
}
