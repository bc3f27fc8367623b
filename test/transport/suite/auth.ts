import { inspect } from 'node:util';
import { failureOf } from '../../support/failure.js';
import { type Behaviour, gate, type Received, status } from '../faulty-server.js';
import { type Harness, times } from './harness.js';

const EXPIRED: Behaviour = { refuse: { status: 401, code: 'UNAUTHENTICATED' } };
const never = () => new Promise(() => undefined);

export function authTests(h: Harness) {
  /** A login whose token the server refuses until it is refreshed. */
  function expiredLogin(refusal = EXPIRED, beforeRenewal: () => unknown = () => undefined) {
    let token = 'old';
    h.server.otherwise = ({ headers }: Received) => (headers.authorization === 'Bearer new' ? 'ok' : refusal);
    const refresh = jest.fn(async () => {
      await beforeRenewal();
      token = 'new';
    });
    return { token: () => token, refresh };
  }

  it.each([
    ['a string', 't', 'Bearer t'],
    ['a function', () => 't', 'Bearer t'],
    ['a promise', async () => 't', 'Bearer t'],
    ['nothing', () => null, undefined],
  ])('sends a token given as %s', async (_, token, header) => {
    await h.connect({ auth: { token } }).read('1');
    expect(h.server.header('authorization')).toEqual([header]);
  });

  it('sends no token for a call that switches auth off', async () => {
    await h.connect({ auth: { token: 't' } }).read('1', { auth: false });
    expect(h.server.header('authorization')).toEqual([undefined]);
  });

  it.each([
    ['in the protocol', EXPIRED],
    ['as a bare 401', status(401)],
  ])('refreshes once for many calls refused %s, and replays each once', async (_, refusal) => {
    const auth = expiredLogin(refusal, () => h.server.received(20));
    const app = h.connect({ auth });
    const notes = await Promise.all(times(20, (i) => (i % 2 ? app.read(`${i}`) : app.write(`${i}`))));
    expect(notes.map(({ id }) => id)).toEqual(times(20, String));
    expect(auth.refresh).toHaveBeenCalledTimes(1);
    expect(h.server.requests).toHaveLength(40);
  });

  it('does not refresh again for a refusal that arrives after the refresh', async () => {
    const auth = expiredLogin();
    const late = gate(EXPIRED);
    h.server.script(late);
    const app = h.connect({ auth });
    const slow = app.read('slow');
    await h.server.received(1);
    await app.read('quick');
    late.open();
    expect(await slow).toMatchObject({ reader: 'Bearer new' });
    expect(auth.refresh).toHaveBeenCalledTimes(1);
  });

  it('gives up where the new token is refused too, and refreshes anew for a later call', async () => {
    h.server.otherwise = EXPIRED;
    const refresh = jest.fn();
    const app = h.connect({ auth: { token: 't', refresh } });
    expect(await failureOf(app.read('1'))).toMatchObject({ kind: 'UNAUTHENTICATED' });
    expect([refresh.mock.calls.length, h.server.requests.length]).toEqual([1, 2]);
    await failureOf(app.read('1'));
    expect([refresh.mock.calls.length, h.server.requests.length]).toEqual([2, 4]);
  });

  it('fails every waiting call, without a replay, where the refresh fails', async () => {
    const auth = expiredLogin(EXPIRED, () => h.server.received(5).then(() => Promise.reject(new Error('Signed out'))));
    const app = h.connect({ auth });
    const errors = await Promise.all(times(5, (i) => failureOf(app.read(`${i}`))));
    expect(errors.map(({ kind }) => kind)).toEqual(times(5, () => 'UNAUTHENTICATED'));
    expect([auth.refresh.mock.calls.length, h.server.requests.length]).toEqual([1, 5]);
  });

  it('does not wait for itself where the refresh calls the same source and is refused', async () => {
    const auth = expiredLogin(EXPIRED, () => app.write('renew'));
    const app = h.connect({ auth, timeoutMs: false });
    expect(await failureOf(app.read('1'))).toMatchObject({ kind: 'UNAUTHENTICATED' });
    expect(h.server.requests.map(({ id }) => id)).toEqual(['1', 'renew']);
  });

  it('lets one caller leave a refresh that others wait for', async () => {
    const leaver = new AbortController();
    const auth = expiredLogin(EXPIRED, () => h.server.received(2).then(() => leaver.abort('left')));
    const app = h.connect({ auth });
    const outcomes = await Promise.all([failureOf(app.read('1', { signal: leaver.signal })), app.read('2')]);
    expect(outcomes).toMatchObject(['left', { id: '2' }]);
  });

  it('does not replay a write as the next user', async () => {
    const refusal = gate(EXPIRED);
    h.server.script(refusal);
    const app = h.connect({ auth: expiredLogin() });
    const failure = failureOf(app.write('1'));
    await h.server.received(1);
    await app.client.clear();
    refusal.open();
    expect(await failure).toMatchObject({ name: 'AbortError' });
    expect(h.server.requests).toHaveLength(1);
  });

  it.each([
    ['throws', () => Promise.reject(new Error('Locked')), 'UNAUTHENTICATED'],
    ['never comes', never, 'TIMEOUT'],
    ['would add a header', 'secret-token\r\nx-admin: 1', 'INVALID_REQUEST'],
  ])('sends nothing where the token %s', async (_, token, kind) => {
    const error = await failureOf(h.connect({ auth: { token }, timeoutMs: 20 }).read('1'));
    expect(error).toMatchObject({ kind });
    expect(inspect(error)).not.toContain('secret-token');
    expect(h.server.requests).toEqual([]);
  });

  it('keeps the token out of errors and events, even where the server quotes it', async () => {
    const message = 'The token secret-token is revoked.';
    h.server.script(
      { reply: { status: 503, body: { message } } },
      { refuse: { status: 403, code: 'FORBIDDEN', message } },
    );
    const error = await failureOf(h.connect({ auth: { token: 'secret-token' } }).read('1'));
    expect(error.message).toBe('The token [redacted] is revoked.');
    expect(inspect([error, h.events], { depth: null, showHidden: true })).not.toContain('secret-token');
  });

  it('carries credentials through a redirect within the origin, and not to another', async () => {
    const to = (origin: string) => (request: Received) => status(307, { location: origin + request.url });
    h.server.script(to(''), to(h.foreign.origin));
    const app = h.connect({ auth: { token: 't' }, headers: { 'X-Api-Key': 'k' } });
    expect(await app.write('1')).toMatchObject({ id: '1', reader: '' });
    expect(h.server.header('x-api-key')).toEqual(['k', 'k']);
    expect(h.server.header('authorization')).toEqual(['Bearer t', 'Bearer t']);
    expect(h.foreign.header('x-api-key')).toEqual([undefined]);
  });
}
