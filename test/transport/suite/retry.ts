import { failureOf } from '../../support/failure.js';
import { type Behaviour, status } from '../faulty-server.js';
import { type Harness, times } from './harness.js';

const TRANSIENT: [string, Behaviour][] = [
  ['a dropped connection', 'drop'],
  ['a lost reply', 'lose-reply'],
  ['a truncated body', 'truncate'],
  ['a rate limit in the protocol', { refuse: { status: 429, code: 'RATE_LIMITED' } }],
  ...[408, 429, 502, 503, 504].map((code): [string, Behaviour] => [`status ${code}`, status(code)]),
];

export function retryTests(h: Harness) {
  const delays = () => h.events.filter((event) => event.type === 'retry').map(({ delayMs }) => delayMs);

  it.each(TRANSIENT)('repeats a read after %s', async (_, fault) => {
    h.server.script(fault, fault);
    expect(await h.connect().read('1')).toMatchObject({ id: '1' });
    expect(h.server.requests).toHaveLength(3);
  });

  it.each(TRANSIENT)('does not repeat a write after %s', async (_, fault) => {
    h.server.script(fault);
    await failureOf(h.connect().write('1'));
    expect(h.server.requests).toHaveLength(1);
  });

  it.each([400, 403, 404, 409, 500, 501])('does not repeat a read after status %d', async (code) => {
    h.server.script(status(code));
    await failureOf(h.connect().read('1'));
    expect(h.server.requests).toHaveLength(1);
  });

  it('repeats a write with an idempotency key, under the same key', async () => {
    h.server.script('lose-reply', status(503));
    await h.connect().write('1', { idempotencyKey: 'k' });
    expect(h.server.header('idempotency-key')).toEqual(['k', 'k', 'k']);
  });

  it.each([{ headers: { 'Idempotency-Key': 'k' } }, { retry: { unsafe: true } }])(
    'repeats a write with %j',
    async (options) => {
      h.server.script(status(503));
      expect(await h.connect().write('1', options)).toMatchObject({ id: '1' });
    },
  );

  it.each([
    [undefined, undefined, 3],
    [{ attempts: 5 }, undefined, 5],
    [{ attempts: 5 }, { attempts: 2 }, 2],
    [false, undefined, 1],
    [undefined, false, 1],
    [{ when: () => false }, undefined, 1],
  ])('with %j for the source and %j for the call makes %d tries', async (ofSource, ofCall, tries) => {
    h.server.otherwise = status(503);
    const error = await failureOf(h.connect({ retry: ofSource }).read('1', { retry: ofCall }));
    expect(error).toMatchObject({ kind: 'SERVER', status: 503 });
    expect(h.server.requests).toHaveLength(tries);
  });

  it('doubles the wait up to the limit', async () => {
    h.server.otherwise = status(503);
    await failureOf(h.connect({ retry: { attempts: 6, baseDelayMs: 4, maxDelayMs: 32 } }).read('1'));
    const ceilings = [4, 8, 16, 32, 32];
    expect(delays().map((delay, i) => delay >= ceilings[i] / 2 && delay <= ceilings[i])).toEqual(times(5, () => true));
  });

  it('spreads the waits of calls that failed together', async () => {
    h.server.otherwise = status(503);
    const app = h.connect({ retry: { attempts: 2, baseDelayMs: 40, maxDelayMs: 40 } });
    await Promise.all(times(12, (i) => failureOf(app.read(`${i}`))));
    expect(new Set(delays()).size).toBeGreaterThan(1);
  });

  it('waits as long as Retry-After says', async () => {
    h.server.script(status(429, { 'retry-after': '1' }));
    await h.connect({ retry: { maxDelayMs: 2000 } }).read('1');
    const [first, second] = h.server.requests;
    expect(second.at - first.at).toBeGreaterThan(990);
  });

  it.each([
    ['seconds', () => '3600'],
    ['a date', () => new Date(Date.now() + 3_600_000).toUTCString()],
  ])('surfaces a long Retry-After in %s', async (_, header) => {
    h.server.script(status(429, { 'retry-after': header() }));
    const { kind, retryAfterMs = 0 } = await failureOf(h.connect().read('1'));
    expect([kind, Math.round(retryAfterMs / 600_000)]).toEqual(['RATE_LIMITED', 6]);
    expect(h.server.requests).toHaveLength(1);
  });

  it.each(['soon', '-5', 'Tue, 01 Jan 2002 00:00:00 GMT'])(
    'falls back on its own wait for Retry-After: %s',
    async (text) => {
      h.server.script(status(503, { 'retry-after': text }));
      expect(await h.connect().read('1')).toMatchObject({ id: '1' });
    },
  );
}
