import { join } from 'node:path';
import { checkShape, checkVersion, type Shape } from '../project/check-shape.js';
import { readJson } from '../project/read-text.js';

const shape: Shape = {
  required: ['version', 'stubs'],
  properties: { stubs: { type: 'object', additionalProperties: { type: 'string' } } },
};

/** Sits beside the published stubs and is committed with them. With no extension, no formatter checks it. */
export function publishedRecordPath(stubFolder: string): string {
  return join(stubFolder, '.published');
}

/** The text that each built-in stub had when it was published into this folder. */
export function readPublished(stubFolder: string): Map<string, string> {
  const path = publishedRecordPath(stubFolder);
  const record = readJson(path);
  if (!record) return new Map();
  checkVersion(record, path);
  checkShape(record, shape, path);
  return new Map(Object.entries(record.stubs as Record<string, string>));
}

export function serializePublished(published: Map<string, string>): string {
  const byName = [...published].sort(([first], [second]) => (first < second ? -1 : 1));
  return `${JSON.stringify({ version: 1, stubs: Object.fromEntries(byName) }, undefined, 2)}\n`;
}
