import type { Plan } from '../../src/generator/index.js';

/** The text that a plan has for its main file, or for the one at `index`. */
export function textOf(plan: Plan, index = 0): string {
  return Buffer.from(plan.files[index]?.contents ?? '').toString();
}

export function pathsOf(plan: Plan): string[] {
  return plan.files.map(({ path }) => path);
}

/** The ways that editors, mostly on Windows, save a text. */
export const savedAs: Record<string, (text: string) => string | Uint8Array> = {
  'with a BOM': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'as UTF-16LE': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'as UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'as UTF-16 with no BOM': (text) => Buffer.from(text, 'utf16le'),
};
