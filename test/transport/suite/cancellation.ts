import { getEventListeners } from 'node:events';
import { failureOf } from '../../support/failure.js';
import { status } from '../faulty-server.js';
import type { Harness } from './harness.js';

export function cancellationTests(h: Harness) {
  const reason = new Error('The user left.');

  it.each(['stall', 'stall-body'] as const)('times out on a %s, and does not try again', async (fault) => {
    h.server.otherwise = fault;
    expect(await failureOf(h.connect({ timeoutMs: 200 }).read('1'))).toMatchObject({ kind: 'TIMEOUT' });
    expect(h.events.map(({ type }) => type)).toEqual(['start', 'failure']);
    await h.server.requests[0]?.closed;
  });

  it('times out where fetch takes no notice of the signal', async () => {
    const app = h.connect({ fetch: () => new Promise(() => undefined) });
    expect(await failureOf(app.read('1', { timeoutMs: 10 }))).toMatchObject({ kind: 'TIMEOUT' });
  });

  it.each([false, 0, Infinity])('waits with timeoutMs %s', async (timeoutMs) => {
    h.server.script(() => new Promise((resolve) => setTimeout(resolve, 30, 'ok')));
    expect(await h.connect({ timeoutMs: 1 }).read('1', { timeoutMs })).toMatchObject({ id: '1' });
  });

  it.each([
    ['read', 'stall'],
    ['read', 'stall-body'],
    ['write', 'stall'],
  ] as const)('rejects an aborted %s with the reason, and hangs up on a %s', async (method, fault) => {
    h.server.script(fault);
    const controller = new AbortController();
    const failure = failureOf(h.connect()[method]('1', { signal: controller.signal }));
    await h.server.received(1);
    controller.abort(reason);
    expect(await failure).toBe(reason);
    await h.server.requests[0].closed;
    expect(h.events.at(-1)).toMatchObject({ type: 'failure', aborted: true });
  });

  it('sends nothing for a signal that has already aborted', async () => {
    const app = h.connect();
    expect(await failureOf(app.write('1', { signal: AbortSignal.abort(reason) }))).toBe(reason);
    await app.read('2');
    expect(h.server.requests.map(({ id }) => id)).toEqual(['2']);
  });

  it('ends a backoff wait', async () => {
    h.server.otherwise = status(503);
    const controller = new AbortController();
    const app = h.connect({
      retry: { baseDelayMs: 3_600_000, maxDelayMs: 3_600_000 },
      onEvent: ({ type }: { type: string }) => type === 'retry' && setImmediate(() => controller.abort(reason)),
    });
    expect(await failureOf(app.read('1', { signal: controller.signal }))).toBe(reason);
    expect(h.server.requests).toHaveLength(1);
  });

  it('leaves no listener on a signal that outlives its calls', async () => {
    const { signal } = new AbortController();
    h.server.script(status(503), 'ok', status(404));
    const app = h.connect();
    await app.read('1', { signal });
    await failureOf(app.write('1', { signal }));
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
}
