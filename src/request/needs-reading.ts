/** By tag, as servers replace the global classes with their own. */
export function needsReading(source: unknown): source is Request | FormData | URLSearchParams {
  if (typeof source !== 'object' || source === null || source.constructor === Object) return false;
  if (isServersOwn(source)) {
    throw new TypeError(
      "from() cannot read a framework's request. Pass its body, or use handle().",
    );
  }
  const tag = (source as Record<symbol, unknown>)[Symbol.toStringTag];
  return (
    tag === 'Request' ||
    tag === 'FormData' ||
    tag === 'URLSearchParams' ||
    source instanceof Request
  );
}

/** Node's and Express's request, Fastify's, or Hono's context. */
function isServersOwn(source: object): boolean {
  const { raw = source, req } = source as { raw?: unknown; req?: { raw?: unknown } };
  return 'rawHeaders' in Object(raw) || req?.raw instanceof Request;
}
