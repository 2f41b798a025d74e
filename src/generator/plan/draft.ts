import { resolve } from 'node:path';
import { GeneratorError } from '../errors.js';
import { relativePath } from '../project/paths.js';
import type { Project } from '../project/project.js';
import { readBytes } from '../project/read-text.js';
import { planFile } from './plan-file.js';
import type { Plan, PlannedFile } from './plan.js';

/** Told that `done` of `total` steps are finished, and what the current one is about. */
export type ProgressListener = (done: number, total: number, label: string) => void;

/** A plan in the making. Generators add to it, and may hand it on to other generators. */
export class Draft {
  readonly project: Project;
  readonly progress: ProgressListener;
  readonly #files = new Map<string, PlannedFile>();
  readonly #originals = new Map<string, Uint8Array | undefined>();
  readonly #warnings: Set<string>;
  readonly #notes = new Set<string>();

  constructor(project: Project, progress: ProgressListener = () => undefined) {
    this.project = project;
    this.progress = progress;
    this.#warnings = new Set(project.warnings);
  }

  /** Adds a whole file. One that exists and differs is a conflict. */
  add(path: string, contents: string): void {
    const file = planFile(this.project.root, path, contents, 'overwritten', this.original);
    const earlier = this.planned(path);
    if (earlier && earlier.contents !== contents) {
      throw new GeneratorError(
        `Two different files would both be written to ${file.path}. Generate them one at a time, under different names.`,
      );
    }
    this.#files.set(this.#keyOf(path), file);
  }

  /** Changes a file in a way that loses nothing of the user's, so it needs no `--force`. */
  update(path: string, contents: string | Uint8Array): void {
    const change = this.planned(path)?.action === 'overwritten' ? 'overwritten' : 'updated';
    this.#files.set(
      this.#keyOf(path),
      planFile(this.project.root, path, contents, change, this.original),
    );
  }

  /** A file as the draft first saw it, so that a change made to it meanwhile is noticed. */
  readonly original = (path: string): Uint8Array | undefined => {
    if (!this.#originals.has(path)) this.#originals.set(path, readBytes(path));
    return this.#originals.get(path);
  };

  /** What the draft already holds for a path. */
  planned(path: string): PlannedFile | undefined {
    return this.#files.get(this.#keyOf(path));
  }

  /** Says what could not be done as asked. Each text is shown once. */
  warn(message: string): void {
    this.#warnings.add(message);
  }

  /** Says what the user should do next. Each text is shown once. */
  note(message: string): void {
    this.#notes.add(message);
  }

  toPlan(): Plan {
    return {
      root: this.project.root,
      files: [...this.#files.values()],
      warnings: [...this.#warnings],
      notes: [...this.#notes],
    };
  }

  /** Names that differ only in case are one file on macOS and Windows. */
  #keyOf(path: string): string {
    return relativePath(this.project.root, resolve(this.project.root, path)).toLowerCase();
  }
}
