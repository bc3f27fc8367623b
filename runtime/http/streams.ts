import { onAbort, throwIfAborted } from '../core/abort.js';
import { callError } from '../core/call.js';
import { networkError } from '../core/fetch.js';
import { isBlob, textOfBlob } from '../core/files.js';
import { nestingOf } from '../core/nesting.js';
import type { Call } from '../core/transport.js';
import { acceptReply } from '../core/validation/replies.js';
import type { HttpResponse } from './exchange.js';
import type { HttpOperation, ItemReader, Reopen } from './operation.js';
import { type EventStreamState, readWithReconnects, reconnects } from './reconnect.js';
import { contentFor, parseJson } from './response.js';

interface ServerSentEvent {
  data: string;
  event?: string;
  id?: string;
  retry?: number;
}

/** A response's items, each validated. However the reading ends, the connection is closed. */
export function readStream(call: Call<HttpOperation>, first: HttpResponse, reopen: Reopen): AsyncIterable<unknown> {
  const hasEvents = Object.values(call.operation.responses).some((content) => isEventReader(content?.items));
  if (!hasEvents || !reconnects(call)) return readConnection(call, first);
  return readWithReconnects(call, first, reopen, (response, state) => readConnection(call, response, state));
}

async function* readConnection(
  call: Call<HttpOperation>,
  response: HttpResponse,
  state?: EventStreamState,
): AsyncGenerator<unknown> {
  const { body, headers, status } = response;
  const source = typeof body === 'string' ? body : isBlob(body) ? await textOfBlob(body) : body.getReader();
  const close = (): void => void (typeof source === 'string' || source.cancel().catch(() => undefined));
  const release = onAbort(call.options.signal, close);
  let itemText = '';
  const parse = (text: string): unknown => {
    itemText = text;
    return parseJson(call, text);
  };
  try {
    const content = contentFor(call, response);
    if (!content) return;
    const { schema, items = wholeJson } = content;
    // Read as events, a login page or a plain reply would pass for an empty stream.
    const type = headers.get('content-type') ?? '';
    if (type.includes('html') || (isEventReader(items) && type.includes('json'))) {
      throw callError(call, 'INVALID_RESPONSE', `The response of ${call.operation.name} is not a stream.`, { status });
    }
    const lines = linesOf(typeof source === 'string' ? [source] : chunksOf(call, source));
    for await (const item of items(state && isEventReader(items) ? state.follow(lines) : lines, parse)) {
      yield schema ? acceptReply(call, schema, item, itemText) : item;
    }
  } finally {
    release();
    close();
  }
}

async function* chunksOf(call: Call, reader: ReadableStreamDefaultReader<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for (;;) {
    const { done, value } = await reader.read().catch((cause: unknown) => {
      throw networkError(call, cause);
    });
    throwIfAborted(call.options.signal);
    if (done) break;
    yield decoder.decode(value, { stream: true });
  }
  yield decoder.decode();
}

async function* linesOf(chunks: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  let afterReturn = false;
  for await (const text of chunks) {
    if (!text) continue;
    // A chunk may end between the CR and the LF of one line end.
    const lines = (afterReturn && text.startsWith('\n') ? text.slice(1) : text).split(/\r\n|[\r\n]/);
    afterReturn = text.endsWith('\r');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  if (unfinished) yield unfinished;
}

const RECORD_SEPARATOR = '\x1e';

/** JSON Lines, and JSON text sequences, whose records start with a separator and may span lines. */
export const jsonLines: ItemReader = async function* (lines, parse) {
  let record: string | undefined;
  let openBrackets = 0;
  for await (const line of lines) {
    if (line.startsWith(RECORD_SEPARATOR)) {
      if (record?.trim()) yield parse(record);
      record = line.slice(1);
      openBrackets = 0;
    } else if (record === undefined) {
      if (line.trim()) yield parse(line);
      continue;
    } else {
      record += `\n${line}`;
    }
    // A record is handed on as soon as it is whole, not when the next one starts.
    openBrackets += nestingOf(line).open;
    if (openBrackets > 0 || !record.trim()) continue;
    yield parse(record);
    record = '';
  }
  if (record?.trim()) yield parse(record);
};

/** For a status that answers with one document in place of a stream. */
const wholeJson: ItemReader = async function* (lines, parse) {
  let text = '';
  for await (const line of lines) text += `${line}\n`;
  yield parse(text);
};

/** Server-sent events with all their fields. One that the stream ends in the middle of is dropped, as the standard says. */
export async function* wholeEvents(lines: AsyncIterable<string>): AsyncGenerator<ServerSentEvent> {
  let data: string[] = [];
  let fields: Omit<ServerSentEvent, 'data'> = {};
  for await (const line of lines) {
    const [name, value = ''] = line.split(/: ?([^]*)/);
    if (name === 'data') data.push(value);
    else if (name === 'event' || (name === 'id' && !value.includes('\0'))) fields[name] = value;
    else if (name === 'retry' && /^\d+$/.test(value)) fields.retry = Number(value);
    if (line !== '') continue;
    if (data.length > 0) yield { ...fields, data: data.join('\n') };
    data = [];
    fields = {};
  }
}

export const textEvents: ItemReader = async function* (lines) {
  for await (const { data } of wholeEvents(lines)) yield data;
};

/** Events whose data is JSON. `[DONE]`, with which many APIs end a stream, is not an item. */
export const jsonEvents: ItemReader = async function* (lines, parse) {
  for await (const { data } of wholeEvents(lines)) {
    if (data === '[DONE]') return;
    if (data !== '') yield parse(data);
  }
};

function isEventReader(reader: ItemReader | undefined): boolean {
  return reader === wholeEvents || reader === textEvents || reader === jsonEvents;
}
