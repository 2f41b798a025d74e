import { createRequire } from 'node:module';
import { join } from 'node:path';
import * as prettier from 'prettier';
import { codeOf, reasonOf } from '../errors.js';
import type { Project } from '../project/project.js';
import { isRecord } from '../project/read-text.js';

/** Formats code as the project's Prettier config and .editorconfig ask. */
export class Formatter {
  readonly #project: Project;
  readonly #warn: (message: string) => void;

  constructor(project: Project, warn: (message: string) => void) {
    this.#project = project;
    this.#warn = warn;
    void prettier.clearConfigCache();
  }

  /** Throws a SyntaxError where the code does not parse. */
  async format(code: string, file: string): Promise<string> {
    const { plugins = [], ...style } = await this.#styleFor(file);
    const { inferredParser } = /\.[cm]?ts$/.test(file)
      ? { inferredParser: 'babel-ts' }
      : await prettier.getFileInfo(file, { resolveConfig: false });
    if (!inferredParser) return code;
    const options = { ...style, filepath: file, requirePragma: false };
    const installed = plugins.flatMap((plugin) => this.#locate(plugin));
    if (installed.length > 0) {
      try {
        // Plugins hook into the parser that Prettier itself would choose.
        return await prettier.format(code, { ...options, plugins: installed });
      } catch (error) {
        this.#warn(`Formatted without the Prettier plugins, which failed: ${reasonOf(error)}`);
      }
    }
    return prettier.format(code, { ...options, parser: inferredParser });
  }

  async #styleFor(file: string): Promise<prettier.Options> {
    const { prettier: overrides } = this.#project.config;
    let configured: prettier.Options | null = null;
    try {
      configured = await prettier.resolveConfig(file, { editorconfig: true });
    } catch (error) {
      this.#warn(`The Prettier config could not be read and was not used: ${reasonOf(error)}`);
    }
    return { ...configured, ...(isRecord(overrides) && overrides) };
  }

  #locate(plugin: string | URL | prettier.Plugin): (string | URL | prettier.Plugin)[] {
    if (typeof plugin !== 'string') return [plugin];
    try {
      return [createRequire(join(this.#project.root, 'package.json')).resolve(plugin)];
    } catch (error) {
      if (codeOf(error) === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return [plugin];
      this.#warn(`The Prettier plugin ${plugin} is not installed, so it was not used.`);
      return [];
    }
  }
}
