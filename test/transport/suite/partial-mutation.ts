import { failureOf } from '../../support/failure.js';
import type { Harness } from './harness.js';

/** For GraphQL only, where credentials can be refused after the write, while its result is put together. */
export function partialMutationTests(h: Harness) {
  it.each([
    ['holds data', { touchNote: { __typename: 'Note', id: '1', reader: '', state: 'OPEN' } }, undefined],
    ['failed below its root field', { touchNote: null }, ['touchNote', 'reader']],
    ['lost all its data to a failure below its root field', null, ['touchNote', 'reader']],
  ])('is not replayed where the result %s', async (_, data, path) => {
    const errors = [{ message: 'Expired', path, extensions: { code: 'UNAUTHENTICATED' } }];
    h.server.script({ reply: { status: 200, body: { data, errors } } });
    const app = h.connect({ auth: { token: 't', refresh: () => undefined } });
    expect(await failureOf(app.write('1'))).toMatchObject({ kind: 'UNAUTHENTICATED' });
    expect(h.server.requests).toHaveLength(1);
  });
}
