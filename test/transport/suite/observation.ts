import { failureOf } from '../../support/failure.js';
import { status } from '../faulty-server.js';
import { type Harness, pretendBrowser } from './harness.js';

export function observationTests(h: Harness) {
  it('keeps one correlation id through retries and a replay, and puts it on the error', async () => {
    h.server.script(status(503), status(401), status(404));
    const app = h.connect({ auth: { token: 't', refresh: () => undefined } });
    const { correlationId } = await failureOf(app.read('1'));
    await app.read('1');
    const ids = h.server.header('x-correlation-id');
    expect(ids.slice(0, 3)).toEqual([correlationId, correlationId, correlationId]);
    expect(new Set(ids).size).toBe(2);
    expect(correlationId).toMatch(/^[\da-f-]{36}$/);
  });

  it('takes the id and the name of its header from the app', async () => {
    const app = h.connect({ correlation: { header: 'X-Request-Id', id: () => 'session' } });
    await app.read('1');
    await app.write('1', { correlationId: 'checkout' });
    expect(h.server.header('x-request-id')).toEqual(['session', 'checkout']);
  });

  it.each([
    ['is switched off', undefined, false, false],
    ['is in a page of the same origin', () => h.server.origin, undefined, true],
    ['is in a page of another origin', () => h.foreign.origin, undefined, false],
    ['is asked for across origins', () => h.foreign.origin, { crossOrigin: true }, true],
  ])('decides on the header where correlation %s', async (_, page, correlation, isSent) => {
    if (page) pretendBrowser(page());
    h.server.script(status(404));
    const error = await failureOf(h.connect({ correlation }).read('1'));
    expect(error.correlationId).toEqual(expect.any(String));
    expect(h.server.header('x-correlation-id')).toEqual([isSent ? error.correlationId : undefined]);
  });

  it('asks for the locale at each call', async () => {
    let locale = 'de';
    const app = h.connect({ locale: () => locale });
    await app.read('1');
    locale = 'fr-CH';
    await app.read('1');
    expect(h.server.header('accept-language')).toEqual(['de', 'fr-CH']);
  });

  it('tells of start, retry, warning, end and failure', async () => {
    h.server.script(status(503), { note: { state: 'ARCHIVED' } }, status(409));
    const app = h.connect();
    await app.read('1');
    await failureOf(app.write('1'));
    const read = { source: 'notes', operation: 'note', callId: h.events[0].callId };
    expect(h.events).toMatchObject([
      { ...read, type: 'start' },
      { ...read, type: 'retry', status: 503, attempt: 2, error: { kind: 'SERVER' } },
      { ...read, type: 'validation-warning', direction: 'response' },
      { ...read, type: 'end', status: 200 },
      { type: 'start', operation: 'touchNote' },
      { type: 'failure', operation: 'touchNote', status: 409, aborted: false, error: { kind: 'CONFLICT' } },
    ]);
    expect(h.events[3].durationMs).toBeGreaterThan(h.events[1].durationMs);
    expect(h.events[4].callId).not.toBe(read.callId);
  });

  it('is not disturbed by a listener that throws', async () => {
    const onEvent = jest.fn(() => {
      throw new Error('A broken listener');
    });
    expect(await h.connect({ onEvent }).read('1')).toMatchObject({ id: '1' });
    expect([onEvent.mock.calls.length, h.events.length]).toEqual([2, 2]);
  });

  it('hands over the status and headers of the final response, also of a failure', async () => {
    h.server.script(status(503), { headers: { 'x-left': '9' } }, status(404, { 'x-left': '8' }));
    const seen: unknown[] = [];
    const onResponse = (response: Response) => seen.push([response.status, response.headers.get('x-left')]);
    const app = h.connect();
    await app.read('1', { onResponse });
    await failureOf(app.read('1', { onResponse }));
    expect(seen).toEqual([
      [200, '9'],
      [404, '8'],
    ]);
  });

  it("passes the app's options on to its fetch", async () => {
    const ownFetch = jest.fn((url: string, init: RequestInit) => fetch(url, init));
    const app = h.connect({ fetch: ownFetch, fetchOptions: { credentials: 'include' } });
    await app.read('1', { fetchOptions: { next: { tags: ['notes'] } } });
    expect(ownFetch.mock.calls[0][1]).toMatchObject({ credentials: 'include', next: { tags: ['notes'] } });
  });
}
