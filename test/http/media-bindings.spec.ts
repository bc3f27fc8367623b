import { QueryClient } from '@tanstack/react-query';
import type { QueryExports, StreamMethod } from '../support/exports.js';
import { failureOf } from '../support/failure.js';
import { generateLibrary, readCase } from '../support/library.js';
import { bytesOf, collect, expectWorkingMocks, PDF, readSpec, typed, typeErrorsOf, useWire } from './wire.js';

const CSV = 'day,total\nMon,12\n';
const SALES = [{ day: 'Mon', total: 12 }];

const methods = {
  salesCsv: { operation: 'reports:getSales', accept: 'text/csv' },
  salesPdf: { operation: 'reports:getSales', accept: 'application/pdf' },
  salesFile: { operation: 'reports:getSales', accept: '*/*' },
  ledgerPdf: { operation: 'ledger:exportLedger', accept: 'application/pdf' },
  profileForm: { operation: 'profiles:editProfile', contentType: 'multipart/form-data' },
  mergeTask: { operation: 'tasks:patchTask', contentType: 'application/merge-patch+json' },
  answers: { operation: 'chat:ask', accept: 'text/event-stream' },
  answerV2: { operation: 'chat:ask', accept: 'application/vnd.chat.v2+json', contentType: 'text/plain' },
};
const sources = {
  reports: { spec: readCase('requests/response-media-choice.yaml') },
  ledger: { spec: readCase('requests/file-without-content.yaml') },
  profiles: { spec: readCase('requests/multipart-chosen-over-json.yaml') },
  tasks: { spec: readCase('requests/patch-flavours.yaml') },
  chat: { spec: readSpec('chat.yaml') },
};
const config = { framework: 'react', testRunner: 'jest', repositories: { bound: { methods } } };
const first = useWire<{ answers: StreamMethod<unknown> }, QueryExports>(sources, { ...config, version: 1 });
const second = useWire<{ answers: StreamMethod<unknown> }, QueryExports>(sources, { ...config, version: 2 });

describe.each([
  [1, first],
  [2, second],
])('version %i', (_, { open, loaded }) => {
  function connect(source: string) {
    const wire = open(source);
    return { ...wire, bound: new loaded.exports.BoundRepository(wire.api.$client) };
  }

  it('asks for each form by itself, even at the same time, and caches each by itself', async () => {
    const { api, bound, sent, reply } = connect('reports');
    reply(Response.json(SALES), typed('text/csv', CSV), typed('application/pdf', PDF));
    const { getSalesQueryOptions, salesCsvQueryOptions, salesPdfQueryOptions } = loaded.exports;
    const queries = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
    const options = [getSalesQueryOptions(api), salesCsvQueryOptions(bound), salesPdfQueryOptions(bound)];
    const [list, text, file] = await Promise.all(options.map((each) => queries.fetchQuery(each)));
    expect([list, text, await bytesOf(file as File)]).toEqual([SALES, CSV, [...PDF]]);
    expect(sent.map(({ headers }) => headers.get('accept'))).toEqual([
      'application/json',
      'text/csv',
      'application/pdf',
    ]);
  });

  it('gives a file where the spec declares no content, in strict mode too', async () => {
    const { bound, reply } = connect('ledger');
    reply(typed('application/pdf', PDF));
    expect(await bytesOf(await bound.ledgerPdf({ year: 2026 }))).toEqual([...PDF]);
  });

  it('names the binding that takes a file where the spec promises JSON', async () => {
    const { api, bound, reply } = connect('reports');
    reply(typed('application/pdf', PDF), typed('application/pdf', PDF));
    const { message, body } = await failureOf(api.getSales());
    expect([message, body]).toEqual([expect.stringContaining('"accept": "*/*"'), undefined]);
    expect(await bytesOf(await bound.salesFile())).toEqual([...PDF]);
  });

  it('sends the chosen form, whatever the value', async () => {
    const { bound, sent } = connect('profiles');
    await bound.profileForm({ body: { nickname: 'Kit' } });
    await bound.mergeTask({ body: { title: null } });
    expect([...(await sent[0].formData())]).toEqual([['nickname', 'Kit']]);
    expect([sent[1].headers.get('content-type'), await sent[1].text()]).toEqual([
      'application/merge-patch+json',
      '{"title":null}',
    ]);
  });

  it('picks a stream, and validates another JSON type by its own schema', async () => {
    const { bound, sent, reply } = connect('chat');
    reply(
      typed('text/event-stream', 'data: {"word":"Hi"}\n\n'),
      Response.json({ words: ['Hi'] }),
      Response.json({ text: 'Hi' }),
    );
    expect(await collect(bound.answers({ body: { question: 'a' } }))).toEqual([{ word: 'Hi' }]);
    expect(await bound.answerV2({ body: 'a' })).toEqual({ words: ['Hi'] });
    expect(await sent[1].text()).toBe('a');
    await expect(bound.answerV2({ body: 'a' })).rejects.toMatchObject({ kind: 'INVALID_RESPONSE', operation: 'ask' });
  });

  it('has generated tests that pass, and a mock for every method', () => expectWorkingMocks(loaded.library));

  it('is told apart by a mock fetch that sees only the request', async () => {
    const { createMockFetch } = loaded.library.load('src/testing.ts');
    const fetch = createMockFetch({ reports: { getSales: SALES }, bound: { salesCsv: CSV } });
    const get = (accept: string) => fetch('https://example.com/api/sales', { headers: { accept } });
    expect(await (await get('text/csv')).text()).toBe(CSV);
    expect(await (await get('application/json, text/plain, */*')).json()).toEqual(SALES);
    expect((await get('application/pdf')).headers.get('content-type')).toBe('application/pdf');
    expect(fetch.calls.map(({ method }: { method: string }) => method)).toEqual(['salesCsv', 'getSales', 'salesPdf']);
  });
});

it('gives each form its exact types, in version 1 too', () => {
  const program = `import { type BoundRepository, type ReportsRepository } from './index.js';
import { useSalesCsv, useSalesPdf } from './react.js';
import type { DayTotal, GetSalesCsvResponse } from './lib/contracts/reports/index.js';
import { createMockClient } from './testing.js';
declare const [bound, reports]: [BoundRepository, ReportsRepository];
export const list: Promise<DayTotal[]> = reports.getSales();
export const text: Promise<GetSalesCsvResponse & string> = bound.salesCsv();
export const files: Promise<File>[] = [bound.salesPdf(), bound.ledgerPdf()];
export const hooks: [string | undefined, File | undefined] = [useSalesCsv().data, useSalesPdf().data];
export const words: AsyncIterable<{ word: string }> = bound.answers({ body: { question: 'a' } });
bound.mergeTask({ body: { title: null } });
bound.mergeTask({ body: [{ op: 'remove', path: '/title' }] }); // the other form
bound.answerV2({ body: { question: 'a' } }); // JSON for text
createMockClient({ bound: { salesCsv: [] } }); // a list for text`;
  expect(typeErrorsOf(first.loaded.library, program)).toEqual(['the other form', 'JSON for text', 'a list for text']);
});

function generate(spec: string, binding: object) {
  const schema = 'api.yaml';
  const repositories = { all: { methods: { call: binding } } };
  return generateLibrary({
    files: { [schema]: readCase(spec) },
    config: { sources: { api: { schema } }, repositories },
  });
}

it('does not warn of the usual form where nothing calls it', async () => {
  const library = await generate('requests/file-without-content.yaml', {
    operation: 'api:exportLedger',
    accept: 'text/csv',
  });
  expect(library.warnings).toEqual([]);
});

it.each([
  [{ accept: 'text/cvs' }, 'accept: getSales does not answer with text/cvs. Did you mean "text/csv"?'],
  [{ accept: 'text/csv\r\nX: 1' }, 'accept: '],
  [{ contentType: 'application/json' }, 'contentType: getSales does not take a body of type application/json.'],
])('refuses %j', async (choice, message) => {
  await expect(
    generate('requests/response-media-choice.yaml', { operation: 'api:getSales', ...choice }),
  ).rejects.toThrow(`#/repositories/all/methods/call/${message}`);
});

it('refuses a media type for a GraphQL operation', async () => {
  const repositories = { all: { methods: { call: { operation: 'api:name', accept: 'text/csv' } } } };
  const config = { sources: { api: { schema: 'api.graphql' } }, repositories };
  await expect(generateLibrary({ files: { 'api.graphql': 'type Query { name: String }' }, config })).rejects.toThrow(
    '"accept" is for OpenAPI operations only.',
  );
});
