import type * as Prettier from 'prettier';
import { reasonOf } from '../errors.js';
import { perProject, type Project } from '../project/project.js';
import { isRecord } from '../project/read-text.js';
import { LayoutMemory } from './layout-memory.js';
import { locatePlugin } from './locate-plugin.js';
import { resolveStyle } from './resolve-style.js';
import { runPrettier } from './run-prettier.js';

const memoryOf = perProject(() => new LayoutMemory());

/** Formats code as the project's Prettier config and .editorconfig ask. */
export class Formatter {
  readonly #project: Project;
  readonly #warn: (message: string) => void;

  constructor(project: Project, warn: (message: string) => void) {
    this.#project = project;
    this.#warn = warn;
  }

  /** Throws a SyntaxError where the code does not parse. A faulty config is only a warning. */
  async format(code: string, file: string): Promise<string> {
    const { plugins = [], ...style } = await this.#styleFor(file);
    const options = { ...style, filepath: file, requirePragma: false };
    const installed = plugins.flatMap((plugin) => this.#locate(plugin));
    const attempts = new Map<string, Prettier.Options>();
    if (installed.length > 0) attempts.set('plugins', { ...options, plugins: installed });
    attempts.set('config', options);
    for (const [part, attempt] of attempts) {
      try {
        return await memoryOf(this.#project).format(code, attempt);
      } catch (error) {
        this.#warn(`The Prettier ${part} could not be used: ${reasonOf(error)}`);
      }
    }
    return runPrettier(code, { filepath: file });
  }

  async #styleFor(file: string): Promise<Prettier.Options> {
    const { prettier: overrides } = this.#project.config;
    const configured = await resolveStyle(this.#project, file).catch((error: unknown) => {
      this.#warn(`The Prettier config could not be read: ${reasonOf(error)}`);
    });
    return { ...configured, ...(isRecord(overrides) && overrides) };
  }

  #locate(plugin: string | URL | Prettier.Plugin): (string | URL | Prettier.Plugin)[] {
    const location = typeof plugin === 'string' ? locatePlugin(this.#project.root, plugin) : plugin;
    if (location) return [location];
    this.#warn(`The Prettier plugin ${plugin} is not installed, so it was not used.`);
    return [];
  }
}
