// A server's side of the `graphql-transport-ws` protocol, which asks a `fetch` for each subscription's events.
import type { Fetch } from '../core/options.js';
import { respond } from './wire.js';

/** Stands in for an HTTP method in the request that a subscription becomes. */
export const SUBSCRIBE = 'SUBSCRIBE';

interface Message {
  readonly type: string;
  readonly id: string;
  readonly payload: unknown;
}

export interface SocketServer {
  receive(text: string): void;
  close(): void;
}

/** Kept beside the response and not in its body, which would need streams that jsdom lacks. */
const eventsOf = /* @__PURE__ */ new WeakMap<Response, AsyncIterable<string>>();

/** A response that stands for many GraphQL results, each as JSON. Any other response stands for one. */
export function respondWithEvents(events: AsyncIterable<string>): Response {
  const response = respond(200);
  eventsOf.set(response, events);
  return response;
}

export function serveSocket(url: string, fetch: Fetch, send: (text: string) => void): SocketServer {
  const running = new Map<string, AbortController>();

  async function run({ id, payload }: Message): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    running.set(id, controller);
    const say = (type: string, json = 'null'): void => {
      if (!signal.aborted) send(`{"id":${JSON.stringify(id)},"type":"${type}","payload":${json}}`);
    };
    try {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(url, { method: SUBSCRIBE, headers, body: JSON.stringify(payload), signal });
      for await (const event of eventsOf.get(response) ?? [await response.text()]) {
        if (signal.aborted) break;
        say('next', event);
      }
      say('complete');
    } catch (error) {
      say('error', JSON.stringify([{ message: String(error) }]));
    } finally {
      running.delete(id);
    }
  }

  return {
    receive(text) {
      const message: Message = JSON.parse(text);
      if (message.type === 'connection_init') send('{"type":"connection_ack"}');
      if (message.type === 'ping') send('{"type":"pong"}');
      if (message.type === 'subscribe') void run(message);
      if (message.type === 'complete') running.get(message.id)?.abort();
    },
    close: () => running.forEach((controller) => controller.abort()),
  };
}

/** As much of a `WebSocket` class as `graphql-ws` uses. */
export function webSocketOver(fetch: Fetch): unknown {
  const later = (work: () => void): void => void Promise.resolve().then(work);
  return class MockSocket {
    static readonly CONNECTING = 0;
    static readonly OPEN = 1;
    static readonly CLOSING = 2;
    static readonly CLOSED = 3;
    readyState: number = MockSocket.OPEN;
    onopen: (() => void) | null = null;
    onmessage: ((event: { data: string }) => void) | null = null;
    onclose: ((event: { code: number; reason: string }) => void) | null = null;
    private readonly server: SocketServer;

    constructor(url: string) {
      this.server = serveSocket(url, fetch, (data) => later(() => this.onmessage?.({ data })));
      later(() => this.onopen?.());
    }

    send(text: string): void {
      this.server.receive(text);
    }

    close(code = 1000, reason = ''): void {
      if (this.readyState === MockSocket.CLOSED) return;
      this.readyState = MockSocket.CLOSED;
      this.server.close();
      later(() => this.onclose?.({ code, reason }));
    }
  };
}
