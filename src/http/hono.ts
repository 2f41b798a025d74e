import type { Context, HonoRequest, Next } from 'hono';
import type { FormRequest, RequestClass } from '../request/form-request.js';
import { parseBody } from '../request/body/parse-body.js';
import { readStream } from '../request/body/read-bytes.js';
import { fetchIncoming } from '../request/fetch-incoming.js';
import { nestFields } from '../request/forms/nest-fields.js';
import { parseRawBody, type Incoming } from '../request/read-input.js';
import type { Limits } from '../validation/options.js';
import type { MaybePromise } from '../validation/maybe-promise.js';
import { runPipeline, type HandleOptions } from './pipeline.js';

export type { HandleOptions, RequestError } from './pipeline.js';

/** A handler responds, or calls `next()` as middleware does. */
type HandlerResult = Response | Awaited<ReturnType<Next>>;

/**
 * Makes a Hono route that runs the handler only for an authorized, valid request.
 * Annotate `c` to type the app's variables: Hono does not pass them to a wrapped handler.
 *
 * @example
 * app.post('/salaries', handle(StoreSalaryRequest, async (request, c) => {
 *   return c.json(await salaries.create(request.validated()), 201);
 * }));
 */
export function handle<
  Request extends FormRequest,
  AppContext extends Context = Context,
  Result extends HandlerResult = Response,
>(
  requestClass: RequestClass<Request>,
  handler: (request: Request, c: AppContext, next: Next) => MaybePromise<Result>,
  options: HandleOptions<[c: AppContext, next: Next], Response> = {},
): (c: AppContext, next: Next) => Promise<Result> {
  return async (c, next) => {
    const headers: [name: string, value: string][] = [];
    try {
      const response = await runPipeline<Request, [typeof c, Next], HandlerResult>(
        requestClass,
        handler,
        options,
        {
          args: [c, next],
          incoming: honoIncoming(c.req),
          params: c.req.param(),
          user: c.get('user'),
          addHeader: (name, value) => headers.push([name, value]),
          send: (status, body) =>
            body ? c.json(body, status as 400) : c.body(null, status as 204),
          hasResponded: () => c.finalized,
        },
      );
      if (response && !c.finalized) c.res = response;
    } finally {
      // Set last, so that they also reach a `Response` that the handler made without `c`.
      for (const [name, value] of headers) c.header(name, value, { append: true });
    }
    return (c.finalized ? c.res : undefined) as Result;
  };
}

/** Shares Hono's body cache, so that middleware before and the handler after can read too. */
function honoIncoming(req: HonoRequest): Incoming {
  const incoming = fetchIncoming(req.raw);
  const { header } = incoming;

  async function readBody(limits: Limits): Promise<unknown> {
    const [cached] = Object.keys(req.bodyCache);
    if (cached === 'formData') return nestFields(await req.formData(), limits);
    if (cached === 'text' || cached === 'json') {
      return parseBody(await req.text(), header('content-type'), limits);
    }
    if (cached) return parseRawBody(new Uint8Array(await req.arrayBuffer()), header, limits);
    if (req.raw.bodyUsed || !req.raw.body) return incoming.readBody(limits);

    const bytes = await readStream(req.raw.body, header, limits.bodyBytes);
    Object.assign(req.bodyCache, { arrayBuffer: Promise.resolve(bytes.slice().buffer) });
    return parseRawBody(bytes, header, limits);
  }

  return { ...incoming, readBody };
}
