import { resolveOptions, withOptions } from '../validation/options.js';
import { takenError, takenValues } from '../validation/taken-error.js';
import type { FormRequest, RequestContext } from './form-request.js';

/**
 * A repository knows nothing of the request that it serves. This gives its unique violation the
 * request's language, messages, names and old input. Any other error is given back as it is.
 */
export async function rewordTaken(
  error: unknown,
  request: FormRequest,
  context: RequestContext,
  input: unknown,
): Promise<unknown> {
  const taken = takenValues(error);
  if (!taken) return error;
  const messages = await request['messages']();
  const attributes = await request['attributes']();
  return takenError(taken, withOptions(resolveOptions(context), { messages, attributes }), input);
}
