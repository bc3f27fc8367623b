import { failureOf } from '../../support/failure.js';
import { gate, status } from '../faulty-server.js';
import { type Harness, times } from './harness.js';

export function sharingTests(h: Harness) {
  it('shares one request, and its retries, among identical reads', async () => {
    h.server.script(status(503));
    const app = h.connect({ auth: { token: async () => 't' } });
    const notes = await Promise.all(times(5, () => app.read('1')));
    expect(notes).toMatchObject(times(5, () => ({ id: '1' })));
    expect(h.server.requests).toHaveLength(2);
  });

  it('gives each caller a result that no other can change', async () => {
    const app = h.connect();
    const [first, second] = await Promise.all([app.read('1'), app.read('1')]);
    Reflect.set(first, 'state', 'DONE');
    expect([second.state, (await app.read('1')).state]).toEqual(['OPEN', 'OPEN']);
  });

  it('shares nothing among other arguments, other headers, writes, or where it is switched off', async () => {
    const app = h.connect();
    const others = [{ headers: { 'x-tenant': 'a' } }, { locale: 'de' }, { dedupe: false }];
    const reads = [app.read('1'), app.read('2'), ...others.map((options) => app.read('1', options))];
    await Promise.all([...reads, app.write('1'), app.write('1')]);
    expect(h.server.requests).toHaveLength(7);
  });

  it('never shares between users', async () => {
    const tokens = ['ann', 'bob'];
    const app = h.connect({ auth: { token: () => tokens.shift() } });
    const notes = await Promise.all([app.read('1'), app.read('1')]);
    expect(notes.map(({ reader }) => reader)).toEqual(['Bearer ann', 'Bearer bob']);
  });

  it('never shares between clients', async () => {
    await Promise.all([h.connect().read('1'), h.connect().read('1')]);
    expect(h.server.requests).toHaveLength(2);
  });

  it.each([0, 1])('goes on for the other caller when caller %d aborts', async (leaver) => {
    const held = gate();
    h.server.script(held);
    const app = h.connect();
    const controllers = times(2, () => new AbortController());
    const calls = controllers.map(({ signal }) => app.read('1', { signal }));
    await h.server.received(1);
    controllers[leaver].abort('left');
    expect(await failureOf(calls[leaver])).toBe('left');
    held.open();
    expect(await calls[1 - leaver]).toMatchObject({ id: '1' });
    expect(h.server.requests).toHaveLength(1);
  });

  it('hangs up when all callers have aborted, and starts afresh for the next', async () => {
    h.server.script('stall');
    const app = h.connect();
    const controller = new AbortController();
    const failures = times(2, () => failureOf(app.read('1', { signal: controller.signal })));
    await h.server.received(1);
    controller.abort('left');
    const next = app.read('1');
    await Promise.all([...failures, h.server.requests[0].closed]);
    expect(await next).toMatchObject({ id: '1' });
  });

  it('does not answer a read after a write with one from before it', async () => {
    const stale = gate();
    h.server.script(stale, 'ok', { note: { state: 'DONE' } });
    const app = h.connect();
    const before = app.read('1');
    await h.server.received(1);
    await app.write('1');
    const after = app.read('1');
    stale.open();
    expect((await Promise.all([before, after])).map(({ state }) => state)).toEqual(['OPEN', 'DONE']);
  });

  it('announces a write to its own source and to those it names', async () => {
    const app = h.connect({ invalidates: ['other'] });
    const heard: string[] = [];
    app.client.onInvalidate(({ source, reason }) => heard.push(`${source} ${reason}`));
    await app.read('1');
    await app.write('1');
    expect(heard).toEqual(['notes write', 'other invalidate']);
  });
}
