import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '../errors.js';
import { ancestors } from '../project/paths.js';
import { readBytes } from '../project/read-text.js';

/** Changes to files that can all be taken back. Each file changes in one step, by a rename. */
export class Transaction {
  readonly #staging: string;
  readonly #reversals: (() => void)[] = [];

  /** Files are written in `stagingFolder` first, so a killed run leaves no torso among the sources. */
  constructor(stagingFolder: string) {
    this.#staging = join(stagingFolder, `${process.pid}.tmp`);
  }

  /** Writes the file, or removes it when there are no contents. */
  put(path: string, contents: string | Uint8Array | undefined): void {
    const previous = readBytes(path);
    const mode = previous && fs.statSync(path).mode;
    this.#makeFolder(dirname(this.#staging));
    if (contents !== undefined) this.#makeFolder(dirname(path));
    checkWritable(dirname(path));
    if (previous) checkWritable(path);
    this.#replace(path, contents, mode);
    this.#reversals.push(() => this.#replace(path, previous, mode));
  }

  rollBack(): void {
    for (const reverse of this.#reversals.splice(0).reverse()) reverse();
  }

  #makeFolder(folder: string): void {
    for (const missing of missingFolders(folder)) {
      checkWritable(dirname(missing));
      fs.mkdirSync(missing);
      this.#reversals.push(() => fs.rmdirSync(missing));
    }
  }

  #replace(path: string, contents: string | Uint8Array | undefined, mode?: number): void {
    if (contents === undefined) return fs.rmSync(path, { force: true });
    const moveFrom = (staged: string): void => {
      try {
        fs.rmSync(staged, { force: true });
        fs.writeFileSync(staged, contents, { flag: 'wx' });
        if (mode !== undefined) fs.chmodSync(staged, mode);
        fs.renameSync(staged, path);
      } finally {
        fs.rmSync(staged, { force: true });
      }
    };
    try {
      moveFrom(this.#staging);
    } catch (error) {
      // A rename cannot cross into a mounted folder.
      if (codeOf(error) !== 'EXDEV') throw error;
      moveFrom(join(dirname(path), `.gen-${process.pid}.tmp`));
    }
  }
}

/** The folders that must be made for this one to exist, outermost first. */
export function missingFolders(folder: string): string[] {
  return ancestors(folder)
    .filter((candidate) => !fs.existsSync(candidate))
    .reverse();
}

/** A rename ignores the mode of the file that it replaces, and root ignores every mode. */
function checkWritable(path: string): void {
  // On Windows, a folder's read-only mark says nothing about writing into it.
  const stats = fs.statSync(path);
  if (process.platform === 'win32' && stats.isDirectory()) return;
  if ((stats.mode & 0o222) === 0) throw new Error(`${path} is read-only`);
}
