import { AuthorizationError } from '../request/authorization-error.js';
import type { FormRequest, RequestClass, RequestContext } from '../request/form-request.js';
import { readInput, type Incoming } from '../request/read-input.js';
import { rewordTaken } from '../request/reword-taken.js';
import { InputError } from '../validation/input/input-error.js';
import type { MaybePromise } from '../validation/maybe-promise.js';
import { NotFoundError } from '../validation/not-found-error.js';
import { resolveOptions } from '../validation/options.js';
import { ValidationError } from '../validation/validation-error.js';

/** An error that `handle` turns into a response with the error's `status`. */
export type RequestError = ValidationError | AuthorizationError | NotFoundError | InputError;

/** Any option of `configure()`, for one route, and hooks that get the framework's arguments. */
export interface HandleOptions<Args extends unknown[], Result> extends Omit<
  RequestContext,
  'params' | 'user' | 'method' | 'only'
> {
  /**
   * Finds what `request.user()` returns.
   *
   * @default `req.user` in Express and Fastify, `c.get('user')` in Hono
   */
  readonly user?: (...args: Args) => unknown;
  /** Gives what differs from one request to the next, such as `database`, `locale` or `params`. */
  readonly context?: (...args: Args) => MaybePromise<RequestContext>;
  /** Responds in place of the JSON error. Precognition requests still get the JSON. */
  readonly onError?: (error: RequestError, ...args: Args) => MaybePromise<Result>;
}

/** One request and its response, in the terms that all frameworks share. */
export interface Exchange<Args extends unknown[], Result> {
  readonly args: Args;
  readonly incoming: Incoming;
  readonly params: unknown;
  readonly user?: unknown;
  /** Adds a header to whatever response is sent, by whomever. */
  readonly addHeader: (name: string, value: string) => void;
  /** Responds with JSON, or with no body. */
  readonly send: (status: number, body?: object) => Result;
  /** Whether the handler has begun its own response. */
  readonly hasResponded?: () => boolean;
}

/** Reads, authorizes and validates a request, then runs the handler or sends the refusal. */
export async function runPipeline<Request extends FormRequest, Args extends unknown[], Result>(
  requestClass: RequestClass<Request>,
  handler: (request: Request, ...args: Args) => MaybePromise<Result>,
  options: HandleOptions<Args, Result>,
  exchange: Exchange<Args, Result>,
): Promise<Result> {
  const { args, incoming, addHeader, send } = exchange;
  const isPrecognitive = incoming.header('precognition') === 'true';
  addHeader('Vary', 'Precognition');
  if (isPrecognitive) addHeader('Precognition', 'true');

  try {
    const context = await createContext(options, exchange, isPrecognitive);
    const input = await readInput(incoming, resolveOptions(context).limits);
    const request = (await requestClass.from(input, context)) as Request;
    if (isPrecognitive) {
      addHeader('Precognition-Success', 'true');
      return send(204);
    }
    try {
      return await handler(request, ...args);
    } catch (error) {
      throw await rewordTaken(error, request, context, input);
    }
  } catch (error) {
    if (!isRequestError(error) || exchange.hasResponded?.()) throw error;
    if (options.onError && !isPrecognitive) return options.onError(error, ...args);
    const body = error instanceof ValidationError ? error.toJSON() : { message: error.message };
    return send(error.status, body);
  }
}

async function createContext<Args extends unknown[], Result>(
  { user, context, onError: _onError, ...options }: HandleOptions<Args, Result>,
  { args, incoming, ...exchange }: Exchange<Args, Result>,
  isPrecognitive: boolean,
): Promise<RequestContext> {
  const locale = incoming.header('accept-language');
  const only = isPrecognitive ? incoming.header('precognition-validate-only') : undefined;
  return {
    method: incoming.method,
    params: exchange.params as RequestContext['params'],
    user: user ? await user(...args) : exchange.user,
    // Node's fetch sends `*`, which states no preference and must not outrank `configure()`.
    ...(locale && locale !== '*' && { locale }),
    ...(only !== undefined && { only: only.split(',').map((path) => path.trim()) }),
    ...options,
    ...(await context?.(...args)),
  };
}

function isRequestError(error: unknown): error is RequestError {
  const kinds = [ValidationError, AuthorizationError, NotFoundError, InputError];
  return kinds.some((kind) => error instanceof kind);
}
