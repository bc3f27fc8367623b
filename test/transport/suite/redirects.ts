import { status } from '../faulty-server.js';
import type { Harness } from './harness.js';

export function redirectTests(h: Harness) {
  it.each([
    ['idempotency-key', { idempotencyKey: 'k1' }],
    ['x-idempotency-key', { headers: { 'X-Idempotency-Key': 'k1' } }],
  ])('takes the %s of a write along to another origin, so that a retry is not applied again', async (name, options) => {
    h.server.otherwise = ({ url }) => status(307, { location: h.foreign.origin + url });
    h.foreign.script(status(503));
    await h.connect({ auth: { token: 't' }, headers: { 'If-Match': '"7"' } }).write('1', options);
    expect(h.foreign.header(name)).toEqual(['k1', 'k1']);
    expect(h.foreign.header('if-match')).toEqual(['"7"', '"7"']);
    expect(h.foreign.header('authorization')).toEqual([undefined, undefined]);
  });
}
