import type { Node, SourceFile } from 'ts-morph';
import type { Splice } from './edit-source.js';
import type { FileStyle } from './file-style.js';

/** Adds a line after a node and after any comment that follows it on its last line. */
export function lineAfter(node: Node, line: string, style: FileStyle): Splice {
  return {
    start: endWithComments(node.getSourceFile(), node.getEnd()),
    text: style.newline + line,
  };
}

/** Adds the last item to a list in brackets, laid out like the items that it has. */
export function appendItem(list: Node, items: Node[], item: string, style: FileStyle): Splice[] {
  const last = items.at(-1);
  if (!last) return [firstItem(list, item, style)];
  const source = list.getSourceFile();
  const next = last.getNextSibling();
  const comma = next?.getText() === ',' ? next : undefined;
  const indent = indentBefore(source, last.getStart());
  if (indent === undefined) return [{ start: last.getEnd(), text: `, ${item}` }];
  const line = lineAfter(comma ?? last, `${indent}${item}${comma ? ',' : ''}`, style);
  return comma ? [line] : [{ start: last.getEnd(), text: ',' }, line];
}

function firstItem(list: Node, item: string, style: FileStyle): Splice {
  const closing = list.getEnd() - 1;
  const indent = indentBefore(list.getSourceFile(), closing);
  if (indent === undefined) {
    return { start: closing, text: list.getText().startsWith('{') ? ` ${item} ` : item };
  }
  const text = `${indent}${style.indent}${item},${style.newline}`;
  return { start: closing - indent.length, text };
}

/** The indentation of a position that is the first thing on its line. */
function indentBefore(source: SourceFile, position: number): string | undefined {
  const text = source.getFullText();
  const before = text.slice(text.lastIndexOf('\n', position) + 1, position);
  return before.trim() === '' ? before : undefined;
}

function endWithComments(source: SourceFile, position: number): number {
  const comments = /^(?:[ \t]*\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[ \t]*\/\/.*|[ \t]+$)?/m;
  return position + (comments.exec(source.getFullText().slice(position))?.[0].length ?? 0);
}
