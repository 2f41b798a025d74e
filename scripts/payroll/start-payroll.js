import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const ROOT = join(import.meta.dirname, '../..');
export const EXAMPLE = join(ROOT, 'examples/payroll');

/** Starts the example, or a copy of it, on a free loopback port. It ends with this process. */
export async function startPayroll({ folder = EXAMPLE, nodeFlags = [] } = {}) {
  const child = fork(join(folder, 'src/main.ts'), {
    cwd: folder,
    execArgv: ['--import', 'tsx', ...nodeFlags],
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  const kill = () => child.kill();
  process.once('exit', kill);
  const exited = once(child, 'exit');

  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  const url = /http:\S+/.exec(line)?.[0];
  if (!url) throw new Error('The payroll example did not start. Has `npm run build` been run?');

  async function stop() {
    process.off('exit', kill);
    kill();
    await exited;
  }
  return { url, child, stop };
}

/** Sends JSON, and resolves to the status and the parsed response. */
export async function sendJson(url, method, data) {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers, body: JSON.stringify(data) });
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  return { status: response.status, body: isJson ? JSON.parse(text) : text };
}
