import { acceptResult } from '../core/call.js';
import type { BodyReader } from './operation.js';
import { readJson, textOfBody } from './response.js';

export const readBinary: BodyReader = (_, { body }) => (typeof body === 'string' ? new Blob([body]) : body);

/** In the charset that the response names. */
export const readText: BodyReader = async (call, { body, headers }, schema) => {
  const text = typeof body === 'string' ? body : decoderFor(headers).decode(await new Response(body).arrayBuffer());
  return schema ? acceptResult(call, schema, text) : text;
};

function decoderFor(headers: Headers): TextDecoder {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1]);
  } catch {
    // The charset is not one that is known here.
    return new TextDecoder();
  }
}

/** Where the spec promises a JSON string, many servers send the bare text. A login page is never that. */
export const readJsonString: BodyReader = async (call, response, schema) => {
  const text = await textOfBody(response);
  const type = response.headers.get('content-type') ?? '';
  const isJson =
    /^\s*"[^]*"\s*$/.test(text) || (type.includes('json') && /^\s*([[{]|(null|true|false|[\d.-]+)?\s*$)/.test(text));
  const read = isJson || type.includes('html') ? readJson : readText;
  return read(call, { ...response, body: text }, schema);
};
