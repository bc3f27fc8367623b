import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Asked, Protocol, Refusal, Reply } from './protocols.js';

export interface Received extends Asked {
  url: string;
  method: string;
  headers: IncomingHttpHeaders;
  /** When it arrived, by `performance.now()`. */
  at: number;
  /** Settles when the reply is out or the client has hung up. */
  closed: Promise<unknown>;
}

/** `drop` and `stall` strike before a write is applied; `lose-reply`, `truncate` and `stall-body` after. */
export type Behaviour =
  | 'ok'
  | 'drop'
  | 'stall'
  | 'lose-reply'
  | 'truncate'
  | 'stall-body'
  | { refuse: Refusal }
  | { reply: Reply }
  | { note?: object; headers?: Record<string, string> };

type Step = Behaviour | ((request: Received) => Behaviour | Promise<Behaviour>);

/** The notes API on loopback, which misbehaves as it is told. */
export class FaultyServer {
  requests: Received[] = [];
  /** What happens once the script has run out. */
  otherwise: Step = 'ok';
  /** Called for each write that takes effect. */
  onApply: (request: Received) => void = () => undefined;
  records = true;
  origin = '';
  private steps: Step[] = [];
  private readonly server = createServer((request, response) => {
    this.handle(request, response).catch(() => response.destroy());
  });

  constructor(private readonly protocol: Protocol) {}

  get baseUrl() {
    return this.origin + this.protocol.path;
  }

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.origin = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  /** What to do with the next requests, one step each. */
  script(...steps: Step[]) {
    this.steps.push(...steps);
  }

  /** Settles once that many requests have arrived. */
  async received(count: number) {
    while (this.requests.length < count) await once(this.server, 'recorded');
  }

  header(name: string) {
    return this.requests.map(({ headers }) => headers[name]);
  }

  private async handle(request: IncomingMessage, response: ServerResponse) {
    const { url = '', method = '', headers } = request;
    const closed = once(response, 'close');
    const asked = this.protocol.read(request, await text(request));
    const received = { ...asked, url, method, headers, at: performance.now(), closed };
    if (this.records) this.requests.push(received);
    this.server.emit('recorded');

    const step = this.steps.shift() ?? this.otherwise;
    const behaviour = typeof step === 'function' ? await step(received) : step;
    if (behaviour === 'stall') return;
    if (behaviour === 'drop') return void response.destroy();
    const { status, headers: extra, body = '' } = this.replyTo(received, behaviour);
    if (behaviour === 'lose-reply') return void response.destroy();

    const bytes = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
    response.writeHead(status, { 'content-type': 'application/json', 'content-length': bytes.length, ...extra });
    if (behaviour !== 'truncate' && behaviour !== 'stall-body') return void response.end(bytes);
    response.write(bytes.subarray(0, 8), () => behaviour === 'truncate' && response.destroy());
  }

  private replyTo(received: Received, behaviour: Behaviour): Reply {
    if (typeof behaviour === 'object' && 'reply' in behaviour) return behaviour.reply;
    if (typeof behaviour === 'object' && 'refuse' in behaviour) return this.protocol.refuse(received, behaviour.refuse);
    if (received.write) this.onApply(received);
    const changes = typeof behaviour === 'object' ? behaviour : {};
    const note = { id: received.id, reader: received.headers.authorization ?? '', state: 'OPEN', ...changes.note };
    return { ...this.protocol.answer(received, note), headers: changes.headers };
  }
}

export const status = (code: number, headers?: Record<string, string>): Behaviour => ({
  reply: { status: code, headers },
});

/** A step that holds its requests until it is opened. */
export function gate(then: Behaviour = 'ok') {
  const { promise, resolve } = Promise.withResolvers<Behaviour>();
  return Object.assign(() => promise, { open: () => resolve(then) });
}
