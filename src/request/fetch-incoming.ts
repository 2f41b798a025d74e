import { readStream } from './body/read-bytes.js';
import { parseRawBody, type Incoming } from './read-input.js';

/** Describes a Fetch `Request`. Reading uses up its body. */
export function fetchIncoming(request: Request): Incoming {
  const header = (name: string): string | undefined => request.headers.get(name) ?? undefined;
  return {
    method: request.method.toUpperCase(),
    url: request.url,
    header,
    async readBody(limits) {
      if (request.bodyUsed || request.body?.locked) {
        throw new TypeError('The request body has been read already. Read request.clone() there.');
      }
      if (!request.body) return {};
      return parseRawBody(await readStream(request.body, header, limits.bodyBytes), header, limits);
    },
  };
}
