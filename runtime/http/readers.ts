import { acceptResult } from '../core/call.js';
import { textOfBlob } from '../core/files.js';
import { downloadOf, isLabelledText, isMisreadFile } from './downloads.js';
import type { HttpResponse } from './exchange.js';
import type { BodyReader } from './operation.js';
import { readJson, unexpectedFile } from './response.js';

export const readBinary: BodyReader = downloadOf;

/** A file that comes in place of text stays a file, which is then a value of the wrong type. */
export const readText: BodyReader = async (call, response, schema) => {
  const text = await decodedText(response);
  const value = isMisreadFile(response, text) ? downloadOf(call, response) : text;
  return schema ? acceptResult(call, schema, value) : value;
};

/** In the charset that the response names. */
export async function decodedText({ body, headers }: HttpResponse): Promise<string> {
  if (typeof body === 'string') return body;
  const charset = /charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1] ?? 'utf-8';
  const decoder = /^utf-?8$/i.test(charset) ? undefined : decoderFor(charset);
  return decoder ? decoder.decode(await new Response(body).arrayBuffer()) : textOfBlob(body as Blob);
}

function decoderFor(charset: string): TextDecoder | undefined {
  try {
    return new TextDecoder(charset);
  } catch {
    // The charset is not one that is known here.
    return undefined;
  }
}

/** Where the spec promises a JSON string, many servers send the bare text. A login page is never that. */
export const readJsonString: BodyReader = async (call, response, schema) => {
  const text = await decodedText(response);
  if (isMisreadFile(response, text)) throw unexpectedFile(call);
  const type = response.headers.get('content-type') ?? '';
  const isJson =
    /^\s*"[^]*"\s*$/.test(text) || (type.includes('json') && /^\s*([[{]|(null|true|false|[\d.-]+)?\s*$)/.test(text));
  const read = isJson || type.includes('html') ? readJson : readText;
  return read(call, { ...response, body: text }, schema);
};

/** For a `byte` string that may come as a file. Its bytes are given in base64, which is what the type promises. */
export const readBase64: BodyReader = async (call, response, schema) => {
  const text = await decodedText(response);
  const isString = isLabelledText(response) ? !text.includes('\ufffd') : /^"?[\w+/-]*=*"?$/.test(text);
  if (isString) return readJsonString(call, { ...response, body: text }, schema);
  const bytes = new Uint8Array(await new Response(response.body).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
};
