import { readCase } from '../support/library.js';
import { bytesOf, expectWorkingMocks, PDF, readSpec, typed, typeErrorsOf, useWire, warningsOf } from './wire.js';

const sources = {
  nest: { spec: readSpec('undeclared.yaml') },
  ledger: { spec: readCase('requests/file-without-content.yaml') },
};
const first = useWire(sources, { version: 1, testRunner: 'jest' });
const second = useWire(sources, { version: 2, testRunner: 'jest' });

async function answer({ open }: typeof first, method: string, response: Response, validation = 'tolerant') {
  const { api, reply, events } = open(method === 'exportLedger' ? 'ledger' : 'nest', { validation });
  reply(response);
  const result = await api[method]();
  return { result, warnings: warningsOf(events).map(({ message }) => message) };
}

describe('version 2', () => {
  const reported = ['Undeclared body with status 200'];

  it.each([
    ['application/json; charset=utf-8', '[{"id":1}]', [{ id: 1 }]],
    ['application/hal+json', 'false', false],
    ['application/json', '{"cut', '{"cut'],
    ['text/plain', '{"id":1}', { id: 1 }],
    ['text/plain', '007', '007'],
    ['text/html; charset=utf-8', 'Grüß Gott', 'Grüß Gott'],
  ])('hands over %s %s, with an event', async (type, text, result) => {
    expect(await answer(second, 'bare', typed(type, text))).toEqual({ result, warnings: reported });
  });

  it('hands over a file with its bytes', async () => {
    const { result, warnings } = await answer(second, 'exportLedger', typed('application/pdf', PDF));
    expect(result).toBeInstanceOf(File);
    expect([(result as File).type, await bytesOf(result), warnings]).toEqual(['application/pdf', [...PDF], reported]);
  });

  it.each([
    ['bytes without a type', new Response(PDF)],
    ['a table', typed('text/csv', 'a,b')],
    ['an attachment', Response.json({}, { headers: { 'content-disposition': 'attachment; filename=all.json' } })],
  ])('takes %s for a file', async (_, response) => {
    expect((await answer(second, 'bare', response)).result).toBeInstanceOf(File);
  });

  it('gives undefined for an empty body, without an event, also in strict mode', async () => {
    expect(await answer(second, 'bare', new Response(''), 'strict')).toEqual({ result: undefined, warnings: [] });
  });

  it('refuses the body in strict mode, and hands it over in the lax ones', async () => {
    const call = (mode: string) => answer(second, 'bare', Response.json({ id: 1 }), mode);
    await expect(call('strict')).rejects.toMatchObject({ kind: 'INVALID_RESPONSE', status: 200 });
    expect(await call('warn')).toEqual({ result: { id: 1 }, warnings: reported });
    expect(await call('off')).toEqual({ result: { id: 1 }, warnings: [] });
  });

  it('hands over the body of another status, and where no success is declared', async () => {
    for (const method of ['bare', 'silent'])
      expect((await answer(second, method, Response.json({ id: 1 }, { status: 201 }))).result).toEqual({ id: 1 });
  });

  it('reads a body as the declared result of another status, and leaves out one that would break that type', async () => {
    const created = (body: unknown) => answer(second, 'mixed', Response.json(body, { status: 201 }));
    const warnings = ['Undeclared body with status 201'];
    expect(await created({ id: 1 })).toEqual({ result: { id: 1 }, warnings });
    expect(await created({ queued: true })).toEqual({ result: undefined, warnings });
  });

  it('takes a file, but no login page, for an empty JSON schema', async () => {
    expect(await bytesOf((await answer(second, 'untyped', typed('application/pdf', PDF))).result)).toEqual([...PDF]);
    expect(await answer(second, 'untyped', Response.json([1]), 'strict')).toEqual({ result: [1], warnings: [] });
    await expect(answer(second, 'untyped', typed('text/html', '<h1>Sign in</h1>'))).rejects.toMatchObject({
      kind: 'INVALID_RESPONSE',
    });
  });

  it('types the result unknown only where nothing is declared and a body can come', () => {
    const program = `import type { NestRepository } from './index.js';
declare const api: NestRepository;
export const bare = async (): Promise<undefined> => await api.bare(); // bare
export const silent = async (): Promise<undefined> => await api.silent(); // silent
export const none = async (): Promise<undefined[]> => [await api.exists(), await api.remove()];
export const mixed = async (): Promise<{ id: number } | undefined> => await api.mixed();`;
    expect(typeErrorsOf(second.loaded.library, program)).toEqual(['bare', 'silent']);
  });

  it('is mocked without a body, or with any that a test gives', async () => {
    const { createMockClient, NestRepository } = second.loaded.library.load('src/index.ts', 'src/testing.ts');
    const bare = (answer?: unknown) => new NestRepository(createMockClient({ nest: { bare: answer } })).bare();
    expect(await bare()).toBeUndefined();
    expect(await bare([{ id: 1 }])).toEqual([{ id: 1 }]);
    const file = (await bare(new File(['a'], 'ä (1).txt', { type: 'text/plain' }))) as File;
    expect([file.name, await file.text()]).toEqual(['ä (1).txt', 'a']);
  });
});

describe('version 1', () => {
  it.each(['strict', 'tolerant', 'warn'])('still gives undefined in %s mode, with an event', async (mode) => {
    expect(await answer(first, 'bare', Response.json({ id: 1 }), mode)).toEqual({
      result: undefined,
      warnings: ['Undeclared body with status 200, dropped'],
    });
  });

  it('warns of each such response when it generates, and version 2 does not', () => {
    const warned = ({ loaded }: typeof first) =>
      loaded.library.warnings.filter(({ kind }) => kind === 'undeclared-body');
    expect(warned(first)).toMatchObject([
      { file: 'ledger.yaml', line: 15, remedy: expect.stringContaining('upgrade') },
      { file: 'nest.yaml', pointer: '/paths/~1bare/get/responses/200' },
    ]);
    expect(warned(second)).toEqual([]);
  });
});

it.each([
  [1, first],
  [2, second],
])('has generated tests that pass, and a mock for every method, in version %i', (_, { loaded }) =>
  expectWorkingMocks(loaded.library),
);
