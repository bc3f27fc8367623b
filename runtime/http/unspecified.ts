// Readers for responses whose body the spec does not describe.
import { tooDeepError } from '../core/call.js';
import { isDataError } from '../core/errors.js';
import { isTooDeepJson } from '../core/nesting.js';
import type { Call } from '../core/transport.js';
import { parsedOrText } from '../core/values.js';
import { downloadOf, mediaTypeOf } from './downloads.js';
import type { HttpResponse } from './exchange.js';
import type { BodyReader, Content, HttpOperation } from './operation.js';
import { decodedText } from './readers.js';
import { isEmpty, readJson, reportUndeclared } from './response.js';

const JSON_TYPE = /[/+](x-)?json$|x-amz-json/;

/** For an empty JSON schema, which frameworks also write for an operation that gives a file. */
export const readJsonOrFile: BodyReader = async (call, response, schema) => {
  if (isEmpty(response)) return undefined;
  if (!JSON_TYPE.test(mediaTypeOf(response)) && isDownload(response)) return downloadOf(call, response);
  return readJson(call, { ...response, body: await decodedText(response) }, schema);
};

/** For a success that declares no content. JSON is parsed, plain text is a string, and anything else a file. */
export const undeclaredContent: Content = { read: readUndeclared, optional: true };

async function readUndeclared(call: Call, response: HttpResponse): Promise<unknown> {
  if (isEmpty(response)) return undefined;
  reportUndeclaredBody(call);
  if (isDownload(response)) return downloadOf(call, response);
  const text = await decodedText(response);
  const isJson = JSON_TYPE.test(mediaTypeOf(response));
  if (!isJson && /[\0\ufffd]/.test(text)) return downloadOf(call, response);
  if (isTooDeepJson(text)) throw tooDeepError(call, 'response');
  // Go's and PHP's servers label JSON as text unless they are told otherwise.
  return isJson || /^\s*[[{]/.test(text) ? parsedOrText(text, call.operation.source.conversions) : text;
}

/**
 * For a success without content beside one that has some, as where the spec says 200 and the server 201. The result's
 * type has room only for that content, so a body that is something else is left out.
 */
export const borrowedContent: Content = { read: readAsOtherSuccess, optional: true };

async function readAsOtherSuccess(call: Call, response: HttpResponse): Promise<unknown> {
  if (isEmpty(response)) return undefined;
  reportUndeclaredBody(call);
  const contents = Object.values((call.operation as HttpOperation).responses);
  const { read = readJson, schema }: Content = contents.find((each) => each && !each.optional) ?? {};
  try {
    return await read(call, response, schema);
  } catch (error) {
    if (isDataError(error, 'INVALID_RESPONSE')) return undefined;
    throw error;
  }
}

function isDownload(response: HttpResponse): boolean {
  const type = mediaTypeOf(response);
  const isAttachment = /^\s*attachment/i.test(response.headers.get('content-disposition') ?? '');
  return isAttachment || !(JSON_TYPE.test(type) || ['', 'text/plain', 'text/html'].includes(type));
}

function reportUndeclaredBody(call: Call): void {
  reportUndeclared(call, `Undeclared body with status ${call.status}`);
}
