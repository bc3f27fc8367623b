import { failureOf } from '../../support/failure.js';
import { status } from '../faulty-server.js';
import type { Harness } from './harness.js';

export function errorTests(h: Harness) {
  const failedRead = (options?: object) => failureOf(h.connect({ retry: false, ...options }).read('1'));

  it.each([
    [400, 'VALIDATION'],
    [401, 'UNAUTHENTICATED'],
    [403, 'FORBIDDEN'],
    [404, 'NOT_FOUND'],
    [408, 'TIMEOUT'],
    [409, 'CONFLICT'],
    [412, 'CONFLICT'],
    [418, 'UNKNOWN'],
    [422, 'VALIDATION'],
    [429, 'RATE_LIMITED'],
    [500, 'SERVER'],
    [504, 'SERVER'],
  ] as const)('takes a bare %d for %s', async (code, kind) => {
    h.server.script(status(code));
    const error = await failedRead();
    expect(error).toMatchObject({ name: 'DataError', kind, status: code, source: 'notes', operation: 'note' });
    expect(error).toBeInstanceOf(Error);
    expect(h.library.isDataError(error, kind)).toBe(true);
  });

  it.each([
    [401, 'UNAUTHENTICATED', 'UNAUTHENTICATED'],
    [403, 'FORBIDDEN', 'FORBIDDEN'],
    [404, 'NOT_FOUND', 'NOT_FOUND'],
    [409, 'CONFLICT', 'CONFLICT'],
    [422, 'BAD_USER_INPUT', 'VALIDATION'],
    [429, 'RATE_LIMITED', 'RATE_LIMITED'],
    [500, 'INTERNAL_SERVER_ERROR', 'SERVER'],
    [409, 'ALREADY_SHIPPED', 'BUSINESS_RULE'],
  ])("takes a refusal (%d, %s) for %s, with the server's code and message", async (httpStatus, code, kind) => {
    h.server.script({ refuse: { status: httpStatus, code, message: 'No.' } });
    const error = await failedRead({ errorKinds: { ALREADY_SHIPPED: 'BUSINESS_RULE' } });
    expect(error).toMatchObject({ kind, code, message: 'No.' });
  });

  it('understands field errors', async () => {
    h.server.script({ refuse: { status: 422, code: 'BAD_USER_INPUT', fields: { id: 'Too short' } } });
    expect((await failedRead()).fieldErrors).toEqual([{ field: 'id', message: 'Too short' }]);
  });

  it("understands a gateway's problem details", async () => {
    const body = { type: 'https://example.com/quota', title: 'Over quota', detail: 'Buy more.', balance: 0 };
    h.server.script({ reply: { status: 403, headers: { 'content-type': 'application/problem+json' }, body } });
    expect(await failedRead()).toMatchObject({
      kind: 'FORBIDDEN',
      code: body.type,
      message: 'Buy more.',
      problem: body,
    });
  });

  it.each([
    [502, 'SERVER'],
    [200, 'INVALID_RESPONSE'],
  ])("survives a proxy's HTML page with status %d", async (code, kind) => {
    h.server.script({ reply: { status: code, headers: { 'content-type': 'text/html' }, body: '<h1>Oops</h1>' } });
    const error = await failedRead();
    expect(error).toMatchObject({ kind, status: code, body: '<h1>Oops</h1>' });
    expect(error.message).not.toContain('<');
  });

  it.each(['drop', 'truncate'] as const)('takes a %s for NETWORK', async (fault) => {
    h.server.script(fault);
    expect(await failedRead()).toMatchObject({ kind: 'NETWORK', cause: expect.anything() });
  });

  it('ends a loop of redirects', async () => {
    h.server.otherwise = ({ url }) => status(307, { location: url });
    expect(h.library.isDataError(await failedRead())).toBe(true);
    expect(h.server.requests).toHaveLength(21);
  });

  it.each([
    ['an argument of the wrong type', 7, {}],
    ['a missing argument', undefined, {}],
    ['a header that would add another', '1', { headers: { 'x-note': 'a\r\nx-admin: 1' } }],
  ])('sends nothing for %s', async (_, id, options) => {
    expect(await failureOf(h.connect().read(id, options))).toMatchObject({ kind: 'INVALID_REQUEST' });
    expect(h.server.requests).toEqual([]);
  });

  it.each([
    ['strict', 'fails', 'fails'],
    ['tolerant', 'fails', 'warns'],
    [undefined, 'fails', 'warns'],
    ['warn', 'warns', 'warns'],
    ['off', 'passes', 'passes'],
  ])('in mode %s a wrong type %s and a new enum value %s', async (validation, wrongType, newValue) => {
    const outcomeOf = async (note: object) => {
      h.events.length = 0;
      h.server.script({ note });
      const outcome = await h
        .connect({ validation })
        .read('1')
        .catch((error) => error);
      if (outcome.kind === 'INVALID_RESPONSE') return 'fails';
      expect(outcome).toMatchObject(note);
      return h.events.some(({ type }) => type === 'validation-warning') ? 'warns' : 'passes';
    };
    expect([await outcomeOf({ reader: 5 }), await outcomeOf({ state: 'ARCHIVED' })]).toEqual([wrongType, newValue]);
  });
}
