import { invalidError, reportIssues, tooDeepError } from '../core/call.js';
import { responseError } from '../core/error-mapping.js';
import type { DataError } from '../core/errors.js';
import { andThen } from '../core/maybe-promise.js';
import { isTooDeepJson } from '../core/nesting.js';
import type { Call } from '../core/transport.js';
import { acceptErrorBody, acceptReply } from '../core/validation/replies.js';
import { parsedOrText } from '../core/values.js';
import type { HttpResponse, Interceptor } from './exchange.js';
import type { BodyReader, Content, HttpOperation, Responses } from './operation.js';

/** The key that covers a status: its own, its range, or `default`. */
function keyFor(status: number, responses: Responses): string | undefined {
  return [`${status}`, `${Math.floor(status / 100)}XX`, 'default'].find((key) => key in responses);
}

export function textOfBody({ body }: HttpResponse): string | Promise<string> {
  return typeof body === 'string' ? body : new Response(body).text();
}

/** The parser's own error is left out: it quotes a piece of the text, which may be a piece of a credential. */
export function parseJson(call: Call, body: string): unknown {
  if (isTooDeepJson(body)) throw tooDeepError(call, 'response');
  try {
    return body ? (call.operation.source.conversions ?? JSON).parse(body) : undefined;
  } catch {
    if (body.includes('\ufffd')) throw unexpectedFile(call);
    throw invalidError(call, 'response', ': not JSON', { body });
  }
}

/** For a body with bytes that are no text. It is left out, since decoding has garbled it. */
export function unexpectedFile(call: Call): DataError {
  return invalidError(call, 'response', ': a file, not JSON. To get it, bind the method with "accept": "*/*".');
}

/** The content type is not asked: servers often label JSON as something else. */
export const readJson: BodyReader = (call, response, schema) =>
  andThen(textOfBody(response), (text) => {
    const value = parseJson(call, text);
    return schema ? acceptReply(call, schema, value, text) : value;
  });

/** Turns a response that refuses the request into a `DataError`, for the steps before it to act on. */
export const mapErrors: Interceptor = async (request, next) => {
  const response = await next(request);
  const { call } = request;
  const { status } = response;
  const { errors = {}, source } = call.operation;
  if (status >= 200 && status < 300) return response;

  const text = await textOfBody(response);
  const body = text ? parsedOrText(text, source.conversions) : undefined;
  const declaredAs = keyFor(status, errors);
  const schema = errors[declaredAs ?? '']?.schema;
  const declared = schema && acceptErrorBody(call, schema, body, text);
  throw responseError(call, response, body, declared ? { ...declared, declaredAs } : {});
};

/** What the spec says of a successful response. An undeclared status is a violation, and is read as a declared one. */
export function contentFor(call: Call<HttpOperation>, response: HttpResponse): Content | null | undefined {
  const { status } = response;
  const { responses } = call.operation;
  const key = keyFor(status, responses);
  if (key) return responses[key];
  const declared = Object.values(responses);
  reportUndeclared(call, `Undeclared status ${status}`);
  return isEmpty(response) && declared.some(allowsNoBody)
    ? null
    : (declared.find((each) => !allowsNoBody(each)) ?? declared.find(Boolean));
}

/** A response that the spec does not describe fails only a strict call. */
export function reportUndeclared(call: Call, message: string): void {
  const { validation } = call.options;
  if (validation !== 'off') reportIssues(call, 'response', [{ path: [], message }], validation === 'strict');
}

function allowsNoBody(content: Content | null): boolean {
  return !content || content.optional === true;
}

export function isEmpty({ body }: HttpResponse): boolean {
  return typeof body === 'string' ? body === '' : 'size' in body && body.size === 0;
}

/** For a success without content. The call does not fail in any mode, since its caller expects nothing. */
export function dropBody(call: Call, response: HttpResponse): undefined {
  if (isEmpty(response) || call.options.validation === 'off') return;
  reportIssues(call, 'response', [{ path: [], message: `Undeclared body with status ${call.status}, dropped` }], false);
}
