import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../errors.js';

const longestWait = 10_000;

/**
 * Lets runs that were started side by side write one after the other, so that neither loses the
 * other's edit. The lock is outside the project, where a killed run leaves no litter.
 */
export async function withProjectLock(root: string, write: () => void): Promise<void> {
  const { dev, ino } = statSync(root, { bigint: true });
  const lock = join(tmpdir(), `stubwright-${dev}-${ino}.lock`);
  const deadline = Date.now() + longestWait;
  let outcome = take(lock);
  while (outcome === 'busy' && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, 10));
    outcome = take(lock);
  }
  try {
    write();
  } finally {
    if (outcome === 'taken') rmSync(lock, { force: true });
  }
}

function take(lock: string): 'taken' | 'busy' | 'unavailable' {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' });
    return 'taken';
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') return 'unavailable';
  }
  try {
    if (isAbandoned(lock)) rmSync(lock);
    return 'busy';
  } catch (error) {
    return codeOf(error) === 'ENOENT' ? 'busy' : 'unavailable';
  }
}

function isAbandoned(lock: string): boolean {
  if (Date.now() - statSync(lock).mtimeMs > longestWait) return true;
  const holder = Number(readFileSync(lock, 'utf8'));
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(holder, 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
