import { basename, dirname, join } from 'node:path';
import { ancestors, listFolder } from '../project/paths.js';
import { perProject, type Project } from '../project/project.js';
import { decodeText, readBytes } from '../project/read-text.js';

export interface ConfigFile {
  path: string;
  bytes: Buffer;
}

const configName = /^(?:\.editorconfig$|\.prettierrc|prettier\.config\.|package\.(?:json|yaml)$)/;
const byFolder = perProject(() => new Map<string, { configs: ConfigFile[]; isTop: boolean }>());

/** The files that may say how a file is formatted, nearest first. */
export function configFilesFor(project: Project, file: string): ConfigFile[] {
  const found: ConfigFile[] = [];
  let isInRepository = true;
  for (const folder of ancestors(dirname(file))) {
    const entry = byFolder(project).get(folder) ?? readFolder(folder);
    byFolder(project).set(folder, entry);
    // Prettier looks for an .editorconfig no higher than the top of the repository.
    found.push(...entry.configs.filter((config) => isInRepository || !isEditorconfig(config)));
    if (entry.isTop) isInRepository = false;
  }
  return found;
}

export function isEditorconfig({ path }: ConfigFile): boolean {
  return basename(path) === '.editorconfig';
}

/** What a config holds, where it is written in JSON. */
export function jsonOptions({ path, bytes }: ConfigFile): unknown {
  try {
    const json = JSON.parse(decodeText(bytes)) as { prettier?: unknown };
    return basename(path) === 'package.json' ? json.prettier : json;
  } catch {
    return undefined;
  }
}

function readFolder(folder: string): { configs: ConfigFile[]; isTop: boolean } {
  const entries = listFolder(folder);
  const configs = entries
    .filter((entry) => configName.test(entry.name) && !entry.isDirectory())
    .map(({ name }) => join(folder, name))
    .map((path) => ({ path, bytes: readBytes(path) ?? Buffer.alloc(0) }))
    .filter((config) => basename(config.path) !== 'package.json' || jsonOptions(config));
  return { configs, isTop: entries.some(({ name }) => name === '.git' || name === '.hg') };
}
