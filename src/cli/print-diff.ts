import { decodeText } from '../generator/project/read-text.js';
import { paint, print, type Colour } from './terminal.js';

type Contents = string | Uint8Array | undefined;

const colours: Record<string, Colour> = { '+': 'green', '-': 'red' };

export function toText(contents: Contents = ''): string {
  return typeof contents === 'string' ? contents : decodeText(contents);
}

/** Prints the hunks of a unified diff. */
export async function printDiff(before: Contents, after: Contents): Promise<void> {
  const { structuredPatch } = await import('diff');
  const options = { context: 3, stripTrailingCr: true };
  const { hunks } = structuredPatch('', '', toText(before), toText(after), '', '', options);
  if (hunks.length === 0) print(paint('dim', 'Only the line endings or the encoding differ.'));
  for (const { oldStart, oldLines, newStart, newLines, lines } of hunks) {
    print(paint('cyan', `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`));
    for (const line of lines) {
      const colour = colours[line.charAt(0)];
      print(colour ? paint(colour, line) : line);
    }
  }
}
