import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, parse, relative } from 'node:path';
import type { Options } from 'prettier';
import { dependsOn, perProject, type Project } from '../project/project.js';
import { decodeText, isRecord } from '../project/read-text.js';
import { configFilesFor, isEditorconfig, jsonOptions, type ConfigFile } from './config-files.js';
import { plainEditorconfig } from './plain-editorconfig.js';
import { styleHabit } from './style-habit.js';

/** Prettier, with nothing cached from an earlier plan. */
const freshPrettier = perProject(async () => {
  const prettier = await import('prettier');
  await prettier.clearConfigCache();
  return prettier;
});

/** The Prettier options that apply to a file. */
export async function resolveStyle(project: Project, file: string): Promise<Options> {
  const configs = configFilesFor(project, file);
  const usesPrettier = !configs.every(isEditorconfig) || dependsOn(project, 'prettier');
  return {
    ...(!usesPrettier && styleHabit(project)),
    ...(await configuredStyle(project, configs, file)),
  };
}

async function configuredStyle(
  project: Project,
  configs: ConfigFile[],
  file: string,
): Promise<Options | null> {
  const plain = plainStyle(configs, file);
  if (plain) return plain;
  const prettier = await freshPrettier(project);
  const options = { editorconfig: true };
  const isUtf8 = ({ bytes }: ConfigFile): boolean => decodeText(bytes) === bytes.toString();
  if (configs.every(isUtf8)) return prettier.resolveConfig(file, options);

  // Prettier reads only plain UTF-8, so it is shown decoded copies, laid out like the originals.
  const mirror = mkdtempSync(join(tmpdir(), 'gen-'));
  const mirrored = (path: string): string => join(mirror, relative(parse(path).root, path));
  try {
    for (const { path, bytes } of configs.filter((config) => !isModule(config))) {
      mkdirSync(dirname(mirrored(path)), { recursive: true });
      writeFileSync(mirrored(path), decodeText(bytes));
    }
    const fromModule = configs.some(isModule) ? await prettier.resolveConfig(file) : {};
    return { ...(await prettier.resolveConfig(mirrored(file), options)), ...fromModule };
  } finally {
    rmSync(mirror, { recursive: true, force: true });
  }
}

function isModule({ path }: ConfigFile): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

/** The usual configs need none of Prettier's search, which takes longer to load than a run takes. */
function plainStyle(configs: ConfigFile[], file: string): Options | undefined {
  const [editor, ...outerEditors] = configs.filter(isEditorconfig);
  const [own, ...outer] = configs.filter((config) => !isEditorconfig(config));
  if (outerEditors.length > 0 || outer.length > 0) return undefined;
  const fromEditor = editor ? plainEditorconfig(decodeText(editor.bytes), basename(file)) : {};
  const isJson = own && /^(?:\.prettierrc(?:\.json)?|package\.json)$/.test(basename(own.path));
  const style = own ? isJson && jsonOptions(own) : {};
  const isPlain = fromEditor && isRecord(style) && !style.overrides && !style.plugins;
  return isPlain ? { ...fromEditor, ...style } : undefined;
}
