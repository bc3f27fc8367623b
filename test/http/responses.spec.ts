import type { StreamMethod } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { writeFiles } from '../support/library.js';
import { collect, readSpec, typed, useWire } from './wire.js';

const { open, loaded } = useWire<Record<'events' | 'wholeEvents' | 'lines', StreamMethod<unknown>>>({
  shop: { spec: readSpec('responses.yaml') },
});
const invalidResponse = { kind: 'INVALID_RESPONSE' };
const EVENTS = 'text/event-stream';

function answer<Name extends string>(method: Name, response: Response, options?: object) {
  const { api, reply } = open('shop', options);
  reply(response);
  return api[method]() as ReturnType<(typeof api)[Name]>;
}

/** A response that arrives byte by byte, and then ends, breaks or stays open. */
function trickle(type: string, text: string, end: 'close' | 'error' | 'stay' = 'close') {
  const bytes = [...Buffer.from(text)];
  const cancel = jest.fn();
  const pull = (controller: ReadableStreamDefaultController) => {
    if (bytes.length > 0) controller.enqueue(Uint8Array.from(bytes.splice(0, 1)));
    else if (end !== 'stay') controller[end]();
  };
  return Object.assign(typed(type, new ReadableStream({ pull, cancel })), { cancel });
}

describe('results', () => {
  it('reads JSON that is labelled as text, and keeps unknown keys', async () => {
    expect(await answer('item', new Response('\ufeff{"name":"a","more":1}'))).toEqual({ name: 'a', more: 1 });
  });

  it('gives undefined only where the spec allows no content', async () => {
    const tolerant = { validation: 'tolerant' };
    expect(await answer('maybe', new Response(null, { status: 204 }))).toBeUndefined();
    expect(await answer('maybe', new Response(null, { status: 205 }), tolerant)).toBeUndefined();
    await expect(answer('item', new Response(''), tolerant)).rejects.toMatchObject(invalidResponse);
    await expect(answer('item', new Response(null, { status: 204 }), tolerant)).rejects.toMatchObject(invalidResponse);
  });

  it('refuses broken JSON even without validation', async () => {
    await expect(answer('item', new Response('{"name":'), { validation: 'off' })).rejects.toMatchObject(
      invalidResponse,
    );
  });

  it.each([
    ['application/json', '"a"', 'a'],
    ['application/json', 'logged in', 'logged in'],
    ['text/plain', '123', '123'],
  ])('takes %s %s for a JSON string', async (type, text, result) => {
    expect(await answer('name', typed(type, text))).toBe(result);
  });

  it.each([
    ['application/json', '123'],
    ['application/json', '{}'],
    ['text/html', '<h1>Sign in</h1>'],
  ])('does not take %s %s for a JSON string', async (type, text) => {
    await expect(answer('name', typed(type, text))).rejects.toMatchObject(invalidResponse);
  });

  it('reads text in its charset, and JSON under another status of the same operation', async () => {
    expect(await answer('report', typed('text/csv; charset=ISO-8859-1', Buffer.from('zoë', 'latin1')))).toBe('zoë');
    expect(await answer('report', typed('text/csv; charset=none', 'zoë'))).toBe('zoë');
    expect(await answer('report', Response.json({ name: 'a' }, { status: 202 }))).toEqual({ name: 'a' });
  });
});

describe('errors', () => {
  const failure = (body: unknown, status = 400) => failureOf(answer('item', Response.json(body, { status })));

  it('lets a status without content shadow its range', async () => {
    expect((await failure({ name: 'a' }, 403)).declaredAs).toBe('4XX');
    expect((await failure({ name: 'a' }, 404)).declaredAs).toBeUndefined();
  });

  it.each([
    [{ errors: [{ pointer: '#/lines/0/a~1b', detail: 'Bad' }] }, 'lines.0.a/b'],
    [{ 'invalid-params': [{ name: 'age', reason: 'Bad' }] }, 'age'],
    [{ errors: { age: ['Bad'] } }, 'age'],
    [{ errors: [null, 'Other', { field: 'age', code: 'Bad' }] }, 'age'],
    [{ detail: [{ loc: ['body', 'age'], msg: 'Bad' }] }, 'age'],
    [{ error: { param: 'age', message: 'Bad' } }, 'age'],
  ])('finds the field error in %j', async (body, field) => {
    expect((await failure(body)).fieldErrors).toMatchObject([{ field, message: 'Bad' }]);
  });

  it.each([null, 5, [[]], { code: 'constructor', message: {}, errors: 1, error: [] }])('survives %j', async (body) => {
    expect(await failure(body)).toMatchObject({ kind: 'VALIDATION', message: 'item failed with status 400.' });
  });
});

describe('streams', () => {
  it('reads server-sent events wherever the chunks end', async () => {
    const text = '\ufeff: hello\r\n\r\ndata: {"name":\r\ndata:"zoë"}\r\n\r\nevent: x\rdata: {"name":"b"}\r\rdata: {"na';
    expect(await collect(answer('events', trickle(EVENTS, text)))).toEqual([{ name: 'zoë' }, { name: 'b' }]);
  });

  it('gives whole events where the schema describes them', async () => {
    const text = 'event: a\nid: 1\nretry: 5\ndata:  x: y\n\nevent: no data\n\ndata\n\n';
    expect(await collect(answer('wholeEvents', trickle(EVENTS, text)))).toEqual([
      { event: 'a', id: '1', retry: 5, data: ' x: y' },
      { data: '' },
    ]);
  });

  it.each(['{"name":"a"}\r\n\n{"name":"b"}', '\x1e{\n"name":"a"}\n\x1e{"name":"b"}\n'])('reads %j', async (text) => {
    expect(await collect(answer('lines', trickle('application/jsonl', text)))).toEqual([{ name: 'a' }, { name: 'b' }]);
  });

  it('reads the text of a response that has no body, as in React Native', async () => {
    const response = typed(EVENTS, '');
    Object.defineProperties(response, { body: {}, text: { value: async () => 'data: {"name":"a"}\n\n' } });
    const { Response: WithBody } = globalThis;
    globalThis.Response = class {} as never;
    const items = await collect(answer('events', response)).finally(() => (globalThis.Response = WithBody));
    expect(items).toEqual([{ name: 'a' }]);
  });

  describe('with reconnect', () => {
    const event = (name: string, id = name) => `id: ${id}\ndata: {"name":"${name}"}\n\n`;

    it("goes on after the last whole event, at the server's pace, until a 204", async () => {
      const { api, reply, sent, events } = open('shop', { reconnect: true });
      reply(
        trickle(EVENTS, `retry: 2\n${event('a')}id: b\ndata: {"na`, 'error'),
        typed('text/plain', 'Busy', 503),
        trickle(EVENTS, event('b', 'ü')),
      );
      expect(await collect(api.events())).toEqual([{ name: 'a' }, { name: 'b' }]);
      expect(sent.map(({ headers }) => headers.get('last-event-id'))).toEqual([null, 'a', 'a', '\xc3\xbc']);
      expect(events.filter((event) => event.type === 'retry').map(({ delayMs }) => delayMs)).toEqual([2, 2, 2]);
    });

    it.each([
      ['[DONE]', () => [trickle(EVENTS, 'data: [DONE]\n\n')], undefined],
      ['a refusal', () => [trickle(EVENTS, ''), typed('text/plain', 'No', 403)], 'FORBIDDEN'],
      ['too many empty connections', () => [1, 2, 3].map(() => trickle(EVENTS, ': hello\n\n')), 'NETWORK'],
    ])('stops at %s', async (_, responses, kind) => {
      const { api, reply, sent } = open('shop');
      reply(...responses());
      const failure = await collect(api.events(undefined, { reconnect: { attempts: 3, delayMs: 1 } })).catch((e) => e);
      expect([failure.kind, sent.length]).toEqual([kind, responses().length]);
    });

    it('stops waiting at an abort', async () => {
      const controller = new AbortController();
      const onEvent = ({ type }: { type: string }) => type === 'retry' && controller.abort('left');
      const { api, reply } = open('shop', { reconnect: true, onEvent });
      reply(trickle(EVENTS, 'retry: 99999999999\n\n'));
      await expect(collect(api.events(undefined, { signal: controller.signal }))).rejects.toBe('left');
    });
  });

  it('ends at [DONE], and at a status without content', async () => {
    expect(await collect(answer('events', trickle(EVENTS, 'data: [DONE]\n\n', 'stay')))).toEqual([]);
    expect(await collect(answer('events', new Response(null, { status: 204 })))).toEqual([]);
  });

  it.each([
    ['an invalid item', () => trickle(EVENTS, 'data: {}\n\n', 'stay'), 'INVALID_RESPONSE'],
    ['broken JSON', () => trickle(EVENTS, 'data: {\n\n', 'stay'), 'INVALID_RESPONSE'],
    ['a login page', () => typed('text/html', '<h1>Sign in</h1>'), 'INVALID_RESPONSE'],
    ['a broken connection', () => trickle(EVENTS, 'data: {"name":"a"}\n\n', 'error'), 'NETWORK'],
    ['a refusal', () => typed('text/plain', 'No', 403), 'FORBIDDEN'],
  ])('fails on %s', async (_, response, kind) => {
    await expect(collect(answer('events', response()))).rejects.toMatchObject({ kind });
  });

  it('sends nothing before the loop, and hangs up when the loop is left', async () => {
    const { api, reply, sent, events } = open('shop');
    const response = trickle(EVENTS, 'data: {"name":"a"}\n\n', 'stay');
    reply(response);
    const items = api.events();
    expect(events).toEqual([]);
    for await (const item of items) if (item) break;
    expect([sent.length, response.cancel.mock.calls.length]).toEqual([1, 1]);
    expect(events.map(({ type }) => type)).toEqual(['start', 'end']);
  });

  it('outlives the timeout, and ends with the reason for an abort', async () => {
    const { api, reply } = open('shop', { timeoutMs: 20 });
    const response = trickle(EVENTS, '', 'stay');
    reply(response);
    const controller = new AbortController();
    setTimeout(() => controller.abort('left'), 60);
    await expect(collect(api.events(undefined, { signal: controller.signal }))).rejects.toBe('left');
    expect(response.cancel).toHaveBeenCalledTimes(1);
  });
});

it('types the options, the names of the sources and a switch over every kind', () => {
  const kinds = `NETWORK TIMEOUT UNAUTHENTICATED FORBIDDEN NOT_FOUND CONFLICT VALIDATION BUSINESS_RULE RATE_LIMITED
    SERVER INVALID_REQUEST INVALID_RESPONSE UNKNOWN`.split(/\s+/);
  writeFiles(loaded.library.folder, {
    'src/usage.ts': `
      import { createDataClient, type DataError, withHeaders } from './index.js';
      createDataClient({
        sources: { shop: { baseUrl: '/api', auth: { token: () => null, refresh: async () => 'token' } } },
        fetch, timeoutMs: 8000, retry: { attempts: 3, baseDelayMs: 300, maxDelayMs: 4000 }, validation: 'tolerant',
        locale: () => 'de', links: [], onEvent: (event) => event.type === 'retry' && event.delayMs,
        interceptors: [(request, next) => next(withHeaders(request, { 'x-method': request.method }))],
      });
      createDataClient({ sources: { shpo: {} } });
      export function exhaustive(error: DataError): string {
        switch (error.kind) {
          ${kinds.map((kind) => `case '${kind}':`).join(' ')} return error.message;
          default: return error satisfies never;
        }
      }`,
  });
  expect(loaded.library.typeErrors()).toEqual([expect.stringContaining("'shpo' does not exist")]);
});
