// Reopens a stream of server-sent events, as a browser's `EventSource` does.
import { delay, throwIfAborted } from '../core/abort.js';
import { callError } from '../core/call.js';
import { isDataError } from '../core/errors.js';
import { isTransient } from '../core/policies/retry.js';
import type { Call } from '../core/transport.js';
import type { HttpResponse } from './exchange.js';
import type { HttpOperation, Reopen } from './operation.js';

/** What a stream's connections so far have said. */
export class EventStreamState {
  lastEventId = '';
  /** The server's `retry:`. */
  delayMs: number | undefined;
  /** The connections in a row that gave no event, the current one included. */
  attempt = 1;
  /** Whether the server has closed the current connection. A 204 or `[DONE]` ends the stream before that. */
  isClosed = false;

  /** Passes a connection's lines on. An id counts only once its event is whole. */
  async *follow(lines: AsyncIterable<string>): AsyncGenerator<string> {
    let id = this.lastEventId;
    let hasData = false;
    for await (const line of lines) {
      const [name, value = ''] = line.split(/: ?([^]*)/);
      if (name === 'id' && !value.includes('\0')) id = value;
      else if (name === 'retry' && /^\d+$/.test(value)) this.delayMs = Number(value);
      else if (name === 'data') hasData = true;
      else if (line === '') {
        this.lastEventId = id;
        if (hasData) this.attempt = 1;
      }
      yield line;
    }
    this.isClosed = true;
  }
}

/** Whether the call asks for it, and its request is safe to repeat. */
export function reconnects({ operation, options }: Call<HttpOperation>): boolean {
  const { reconnect = false, idempotencyKey } = options;
  if (!reconnect) return false;
  return (
    operation.method === 'GET' || idempotencyKey !== undefined || (reconnect !== true && reconnect.unsafe === true)
  );
}

/** The items of one connection after another, until the server ends the stream or too many in a row give nothing. */
export async function* readWithReconnects(
  call: Call<HttpOperation>,
  first: HttpResponse,
  reopen: Reopen,
  read: (response: HttpResponse, state: EventStreamState) => AsyncIterable<unknown>,
): AsyncGenerator<unknown> {
  const { reconnect, signal } = call.options;
  const { attempts = 10, delayMs: defaultDelayMs = 1000 } = typeof reconnect === 'object' ? reconnect : {};
  const state = new EventStreamState();
  for (let response: HttpResponse | undefined = first; ; response = undefined) {
    try {
      state.isClosed = false;
      yield* read(response ?? (await reopen({ 'last-event-id': asHeaderValue(state.lastEventId) })), state);
      if (!state.isClosed) return;
      throw callError(call, 'NETWORK', `The server closed the stream of ${call.operation.name}.`);
    } catch (error) {
      throwIfAborted(signal);
      if (!isDataError(error) || !isTransient(error) || state.attempt >= attempts) throw error;
      const delayMs = Math.max(state.delayMs ?? defaultDelayMs, error.retryAfterMs ?? 0);
      call.emit({ type: 'retry', attempt: ++state.attempt, delayMs, error });
      await delay(delayMs, signal);
    }
  }
}

/** A header carries bytes, and this one's are UTF-8. */
function asHeaderValue(id: string): string | undefined {
  return Array.from(new TextEncoder().encode(id), (byte) => String.fromCharCode(byte)).join('') || undefined;
}
