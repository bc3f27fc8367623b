import { isDataError } from '../core/errors.js';
import { errorResponse } from './failures.js';
import type { MockFetchFor } from './mock-fetch.js';
import { serveSocket } from './socket.js';

interface SocketClient {
  send(data: string): void;
  addEventListener(type: 'message' | 'close', listener: (event: Event) => void): void;
}

/** The parts of MSW that are used. They are handed in, so that only a project that wants MSW installs it. */
export interface Msw<Http, Socket> {
  http: { all(path: string, resolve: (info: { request: Request }) => Promise<Response | undefined>): Http };
  /** For GraphQL subscriptions. */
  ws?: {
    link(url: string): {
      addEventListener(event: 'connection', listener: (connection: { client: SocketClient }) => void): Socket;
    };
  };
}

type Mock = Pick<MockFetchFor<Record<never, never>>, 'intercept' | 'socketUrls'>;

/**
 * MSW handlers that answer as a mock `fetch` does. They leave alone what does not go to one of its sources.
 * @example setupWorker(...createMswHandlers({ http, ws }, createMockFetch({}, { sources: { shop: { baseUrl: '/api' } } })));
 */
export function createMswHandlers<Http, Socket = never>(
  { http, ws }: Msw<Http, Socket>,
  mock: Mock,
): (Http | Socket)[] {
  const answer = (request: Request): Promise<Response | undefined> =>
    mock.intercept(request).catch((error: unknown) => {
      if (!isDataError(error) || error.kind === 'NETWORK') return Response.error();
      // Only a status gets through a real network. A client's `errorKinds` can turn the code back into the kind.
      return errorResponse(error.status ?? 422, { ...error, message: error.message, code: error.code ?? error.kind });
    });

  const connect = (url: string, client: SocketClient): void => {
    const fetch = async (_: string, init: RequestInit): Promise<Response> => {
      const response = await mock.intercept(url, init);
      if (!response) throw new Error('No mocked operation matches the subscription.');
      return response;
    };
    const server = serveSocket(url, fetch, (text) => client.send(text));
    client.addEventListener('message', (event) => server.receive(String((event as MessageEvent).data)));
    client.addEventListener('close', server.close);
  };

  const sockets = mock.socketUrls.flatMap<Socket>(
    (url) => ws?.link(url).addEventListener('connection', ({ client }) => connect(url, client)) ?? [],
  );
  return [http.all('*', ({ request }) => answer(request)), ...sockets];
}
