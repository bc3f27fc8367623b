import { createHash } from 'node:crypto';
import type { Context, HandlerMap } from 'openapi-backend';
import { pageAfter, totalCents, type Store } from './store.js';

const DEFAULT_PAGE_SIZE = 20;

/** One handler for each operation of shop.yaml. An upload's form comes as the second argument. */
export function restHandlers(store: Store): HandlerMap {
  const idOf = (context: Context): string => String(context.request.params.id);
  return {
    listCustomers(context) {
      const { search = '', cursor, limit = DEFAULT_PAGE_SIZE } = context.request.query;
      const matches = store.customers.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
      const { items, endCursor, hasMore } = pageAfter(matches, cursor, Number(limit));
      return tagged(context, { items, nextCursor: hasMore ? endCursor : null });
    },
    getCustomer: (context) => tagged(context, store.customer(idOf(context))),
    createCustomer: (context) => tagged(context, store.createCustomer(context.request.requestBody), 201),
    updateCustomer: (context) => tagged(context, store.updateCustomer(idOf(context), context.request.requestBody)),
    uploadFile(_context, form: FormData | undefined) {
      const file = form?.get('file');
      if (!(file instanceof File)) return problem(400, 'Send a multipart form whose part "file" is a file.');
      const description = form?.get('description') ?? undefined;
      return Response.json({ id: store.addFile(file), name: file.name, size: file.size, description }, { status: 201 });
    },
    downloadFile: (context) =>
      new Response(store.file(idOf(context)), { headers: { 'content-type': 'application/octet-stream' } }),
    deleteFile(context) {
      store.deleteFile(idOf(context));
      return new Response(null, { status: 204 });
    },
    getInvoice(context) {
      const order = store.order(idOf(context));
      const lines = order.lines.map((line) => `${line.quantity} x ${line.product}`);
      const total = `Total: ${(totalCents(order) / 100).toFixed(2)}`;
      return new Response([`Invoice for order ${order.id}`, ...lines, total].join('\n'));
    },
  };
}

export function problem(status: number, title: string): Response {
  return Response.json({ title, status }, { status, headers: { 'content-type': 'application/problem+json' } });
}

/** JSON with an ETag, or a 304 for a reader who has it already. */
function tagged({ request }: Context, value: unknown, status = 200): Response {
  const etag = `"${createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16)}"`;
  const headers = { etag, 'cache-control': 'private, no-cache' };
  const unchanged = request.method === 'get' && request.headers['if-none-match'] === etag;
  return unchanged ? new Response(null, { status: 304, headers }) : Response.json(value, { status, headers });
}
