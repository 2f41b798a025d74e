import type { InputError } from '../../src/validation/input/input-error.js';
import { readSource } from '../../src/request/read-source.js';
import { resolveOptions, type Limits } from '../../src/validation/options.js';

export const LIMITS: Limits = resolveOptions().limits;
export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data; boundary=cut';

interface Sent {
  headers?: Record<string, string>;
  limits?: Partial<Limits>;
  query?: string;
}

/** The data that a POST with this body gives. */
export async function read(body: RequestInit['body'], type?: string, sent: Sent = {}) {
  const headers = { ...(type && { 'content-type': type }), ...sent.headers };
  const url = `http://localhost/${sent.query ?? ''}`;
  const request = new Request(url, { method: 'POST', body, headers, duplex: 'half' });
  return (await readSource(request, { ...LIMITS, ...sent.limits })).data;
}

/** The status and message that reading is refused with. */
export function refusal(reading: Promise<unknown>): Promise<string> {
  return reading.then(
    () => 'accepted',
    (error: InputError) => `${error.status} ${error.message}`,
  );
}

/** A multipart body from parts written out by hand, one byte for each character. */
export function multipart(...parts: string[]): Buffer {
  const cut = parts.map((part) => `--cut\r\nContent-Disposition: form-data; ${part}\r\n`);
  return Buffer.from(`${cut.join('')}--cut--\r\n`, 'latin1');
}

/** The start of a PNG, which is all that tells its type and size. */
export function png(width: number, height: number): Buffer {
  const bytes = Buffer.alloc(45);
  bytes.write('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1');
  bytes.writeUInt32BE(width, 16);
  bytes.writeUInt32BE(height, 20);
  bytes.write('IDAT', 37);
  return bytes;
}
