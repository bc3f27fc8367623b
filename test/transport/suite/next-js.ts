import { failureOf } from '../../support/failure.js';
import { status } from '../faulty-server.js';
import type { Harness } from './harness.js';

const steering = (digest: string) => Object.assign(new Error('For Next.js'), { digest });
const throwing = (error: unknown) => jest.fn(() => Promise.reject(error));

/** e2e/next.e2e.ts runs the same against Next.js itself. */
export function nextJsTests(h: Harness) {
  afterEach(() => {
    jest.restoreAllMocks();
    Reflect.deleteProperty(globalThis, Symbol.for('next-patch'));
  });

  describe.each([
    'DYNAMIC_SERVER_USAGE',
    'NEXT_REDIRECT;replace;/login;307;',
    'NEXT_HTTP_ERROR_FALLBACK;404',
    'HANGING_PROMISE_REJECTION',
  ])('throws %s on as it is', (digest) => {
    const error = steering(digest);

    it('from fetch, with no retry', async () => {
      const fetch = throwing(error);
      expect(await failureOf(h.connect({ fetch, auth: { token: 'a long secret' } }).read('1'))).toBe(error);
      expect(fetch).toHaveBeenCalledTimes(1);
      expect(h.events.at(-1)).toMatchObject({ type: 'failure', aborted: true });
    });

    it('from token(), with no refresh', async () => {
      const refresh = jest.fn();
      expect(await failureOf(h.connect({ auth: { token: throwing(error), refresh } }).write('1'))).toBe(error);
      expect(refresh).not.toHaveBeenCalled();
    });

    it('from refresh(), to each call that waits for it', async () => {
      h.server.otherwise = { refuse: { status: 401, code: 'UNAUTHENTICATED' } };
      const app = h.connect({ auth: { token: 't', refresh: throwing(error) } });
      const failures = await Promise.all([failureOf(app.read('1')), failureOf(app.read('2'))]);
      expect(failures.map((failure) => Object.is(failure, error))).toEqual([true, true]);
    });
  });

  it('finds control flow behind a cause, and takes no other digest for it', async () => {
    const error = steering('NEXT_REDIRECT;push;/;307;');
    expect(await failureOf(h.connect({ fetch: throwing(new Error('', { cause: error })) }).read('1'))).toBe(error);
    expect(await failureOf(h.connect({ fetch: throwing(steering('123')) }).read('1'))).toMatchObject({
      kind: 'NETWORK',
    });
  });

  it.each([{ next: { revalidate: 60 } }, { next: { revalidate: false } }, { cache: 'force-cache' }])(
    'gives a read with %j the same headers each time',
    async (fetchOptions) => {
      h.server.otherwise = { headers: { etag: '"1"' } };
      const app = h.connect({ fetchOptions });
      await app.read('1');
      await app.read('1', { correlationId: 'own' });
      await app.write('1');
      expect(h.server.requests[1]?.headers).toEqual(h.server.requests[0]?.headers);
      expect(h.server.header('x-correlation-id')).toEqual([undefined, undefined, expect.any(String)]);
    },
  );

  it('reads with no randomness on its server, and sends an id only where no cache can be in the way', async () => {
    Object.assign(globalThis, { [Symbol.for('next-patch')]: true });
    const app = h.connect();
    await app.read('0');
    const sources = [jest.spyOn(crypto, 'randomUUID'), jest.spyOn(Math, 'random')];
    h.server.script(status(503));
    await app.read('1');
    await app.read('2', { fetchOptions: { cache: 'no-store' } });
    expect(sources.flatMap(({ mock }) => mock.calls)).toEqual([]);
    const ids = h.events.filter(({ type }) => type === 'start').map(({ correlationId }) => correlationId);
    expect(new Set(ids).size).toBe(3);
    expect(h.server.header('x-correlation-id')).toEqual([undefined, undefined, undefined, ids[2]]);
  });
}
