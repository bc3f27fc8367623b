import { acceptResult, callError, reportIssues } from '../core/call.js';
import { responseError } from '../core/error-mapping.js';
import type { Call } from '../core/transport.js';
import { validate } from '../core/validation/validate.js';
import type { HttpResponse, Interceptor } from './exchange.js';
import type { Content, HttpOperation, Responses } from './operation.js';

/** The key that covers a status: its own, its range, or `default`. */
function keyFor(status: number, responses: Responses): string | undefined {
  return [`${status}`, `${Math.floor(status / 100)}XX`, 'default'].find((key) => key in responses);
}

export function parseJson(call: Call, text: string): unknown {
  return (call.operation.source.conversions ?? JSON).parse(text);
}

export async function textOfBody({ body, headers }: HttpResponse): Promise<string> {
  if (typeof body === 'string') return body;
  const bytes = await new Response(body).arrayBuffer();
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1]).decode(bytes);
  } catch {
    // The charset is not one that is known here.
    return new TextDecoder().decode(bytes);
  }
}

/** Turns a response that refuses the request into a `DataError`, for the steps before it to act on. */
export const mapErrors: Interceptor = async (request, next) => {
  const response = await next(request);
  const { call } = request;
  const { status } = response;
  const { responses, errors = {}, source } = call.operation;
  if ((status >= 200 && status < 300) || status in responses) return response;

  const text = await textOfBody(response);
  const key = keyFor(status, errors);
  const { schema, as } = (key && errors[key]) || {};
  let body: unknown = text || undefined;
  try {
    body = parseJson(call, text);
  } catch {
    // Not JSON, so the text stands.
  }
  const wire = as === 'text' ? text : body;
  const value = schema && source.conversions ? source.conversions.fromWire(schema, wire) : wire;
  const isDeclared = schema && validate(schema, value, 'tolerant', 'response').errors.length === 0;
  throw responseError(call, response, body, isDeclared ? { body: value, declaredAs: key } : {});
};

/** What the spec says of a successful response. An undeclared status is a breach, and is read as a declared one. */
export function contentFor(call: Call<HttpOperation>, { status, body }: HttpResponse): Content | null | undefined {
  const { responses } = call.operation;
  const key = keyFor(status, responses);
  if (key) return responses[key];
  const declared = Object.values(responses);
  const { validation } = call.options;
  if (declared.length > 0 && validation !== 'off') {
    const issue = { path: [], message: `The status ${status} is not declared.` };
    reportIssues(call, 'response', [issue], validation === 'strict');
  }
  return !body && declared.includes(null) ? null : declared.find(Boolean);
}

/** The result that a body of JSON or text stands for. */
export function resultOf(call: Call, { schema, as }: Content, text: string, { headers }: HttpResponse): unknown {
  let value: unknown = text;
  try {
    if (as !== 'text') value = text ? parseJson(call, text) : undefined;
  } catch {
    // Servers often send a bare string where their spec promises JSON. A login page is never that.
    const isBareString = !headers.get('content-type')?.includes('html') && schema?.safeParse(text).success;
    if (!isBareString || schema.safeParse({}).success) throw notJson(call, text);
  }
  return schema ? acceptResult(call, schema, value) : value;
}

/** The parser's own error is left out: it quotes a piece of the text, which may be a piece of a credential. */
export function notJson(call: Call, body: string): Error {
  const message = `The response of ${call.operation.name} is not JSON.`;
  return callError(call, 'INVALID_RESPONSE', message, { status: call.status, body });
}
