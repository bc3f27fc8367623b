import { once } from 'node:events';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Listening {
  url: string;
  close(): void;
}

export async function listen(listener: RequestListener): Promise<Listening> {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

const STATUSES = ['open', 'in-progress', 'in_progress', '2nd', '', 'true'];

/** Between them, the orders have each optional field absent, null and set. */
function orderOf(number: number): object {
  return {
    id: `o${number}`,
    customerId: `c${number % 3}`,
    status: STATUSES[number % STATUSES.length],
    closedAt: number % 2 ? null : '2026-03-01T10:00:00+02:00',
    serial: 'SERIAL',
    lines: [{ id: 1, sizes: number % 2 ? ['xl', null] : undefined }],
    payment: number % 2 ? { method: 'card', reference: 'r' } : { method: 'bank-transfer', reference: number },
    ...[{}, { note: null }, { note: 'Ring twice', 'gift-wrap': false, cents: 2 ** 40 }][number % 3],
    ...(number === 1 && { shippedBy: 'fast', labels: { 'a b': 'c' }, customer_ids: ['c1', 'c9'] }),
  };
}

type Handler = (request: IncomingMessage, response: ServerResponse) => boolean | Promise<boolean>;

/** The back end of api.yaml. */
export class Backend {
  requests: { url: string; headers: IncomingMessage['headers']; body: string }[] = [];
  /** Asked first. True means that it has dealt with the request. */
  intercept: Handler | undefined;
  private readonly orders = Array.from({ length: 7 }, (_, index) => orderOf(index + 1));

  readonly listener: RequestListener = async (request, response) => {
    const { url = '', method, headers } = request;
    this.requests.push({ url, headers, body: await text(request) });
    if (await this.intercept?.(request, response)) return;
    const { pathname, searchParams } = new URL(url, `http://${headers.host}`);
    const [, collection, id, part] = pathname.split('/');
    const number = (name: string, fallback: number) => Number(searchParams.get(name) ?? fallback);

    if (method === 'DELETE') return void response.writeHead(204).end();
    if (method === 'POST') return reply(response, 201, this.orders[0]);
    if (collection === 'fleet') return reply(response, 200, { name: `Courier ${id}` });
    if (collection === 'customers' && id) return reply(response, 200, { id, name: `Customer ${id}` });
    if (collection === 'customers') {
      const cursor = searchParams.get('cursor');
      if (cursor === 'last') return reply(response, 200, {});
      return reply(response, 200, { items: [{ id: cursor ?? 'c0', name: 'Ada' }], nextCursor: cursor ? 'last' : 'c1' });
    }
    if (part === 'events') {
      const at = number('at', 0);
      const link = at < 2 && { link: `<http://${headers.host}${pathname}?at=${at + 1}>; rel="next"` };
      return reply(response, 200, [`event ${at}`], { ...link });
    }
    if (id) {
      const order = this.orders[Number(id.slice(1)) - 1];
      return order ? reply(response, 200, order) : reply(response, 404, { message: 'No such order', code: 'no-order' });
    }
    const [page, size] = [number('page', 1), number('per-page', 3)];
    reply(response, 200, { data: this.orders.slice((page - 1) * size, page * size), total: this.orders.length });
  };
}

export function reply(response: ServerResponse, status: number, body: unknown, headers: object = {}): void {
  response.writeHead(status, { 'content-type': 'application/json', ...headers });
  response.end(JSON.stringify(body).replaceAll('"SERIAL"', '9007199254740993'));
}
