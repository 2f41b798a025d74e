import type { FormRequest, RequestClass } from '../request/form-request.js';
import { fetchIncoming } from '../request/fetch-incoming.js';
import type { MaybePromise } from '../validation/maybe-promise.js';
import { runPipeline, type HandleOptions } from './pipeline.js';

export type { HandleOptions, RequestError } from './pipeline.js';

/**
 * Makes a Fetch handler, such as a Next.js route, that runs only for an authorized, valid request.
 * Route parameters come from `params` on the second argument (Next.js) or on the request (Bun).
 *
 * @example
 * export const POST = handle(StoreSalaryRequest, async (request) => {
 *   return Response.json(await salaries.create(request.validated()), { status: 201 });
 * });
 */
export function handle<
  Validated extends FormRequest,
  Raw extends Request = Request,
  Rest extends unknown[] = [],
>(
  requestClass: RequestClass<Validated>,
  handler: (request: Validated, raw: Raw, ...rest: Rest) => MaybePromise<Response>,
  options?: HandleOptions<[raw: Raw, ...rest: Rest], Response>,
): (raw: Raw, ...rest: Rest extends [] ? unknown[] : Rest) => Promise<Response> {
  return async (raw, ...rest) => {
    const headers: [name: string, value: string][] = [];
    const response = await runPipeline(requestClass, handler, options ?? {}, {
      args: [raw, ...(rest as Rest)],
      incoming: fetchIncoming(raw),
      params: await (paramsOf(rest[0]) ?? paramsOf(raw)),
      addHeader: (name, value) => headers.push([name, value]),
      send: (status, body) =>
        body ? Response.json(body, { status }) : new Response(null, { status }),
    });
    try {
      return withHeaders(response, headers);
    } catch {
      // The headers of a redirect or of a fetched response cannot be changed.
      return withHeaders(new Response(response.body, response), headers);
    }
  };
}

function paramsOf(holder: unknown): unknown {
  return (holder as { params?: unknown } | undefined)?.params;
}

function withHeaders(response: Response, headers: [string, string][]): Response {
  for (const [name, value] of headers) response.headers.append(name, value);
  return response;
}
