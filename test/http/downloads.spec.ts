import { globSync } from 'node:fs';
import { fileNameOf } from '../../runtime/http/file-name.js';
import { readCase } from '../support/library.js';
import { bytesOf, expectWorkingMocks, PDF, typed, typeErrorsOf, useWire } from './wire.js';

const sources = {
  books: { spec: readCase('requests/download-links.yaml') },
  billing: { spec: readCase('requests/download-undeclared-body.yaml') },
  charts: { spec: readCase('requests/file-beside-empty-json.yaml') },
  travel: { spec: readCase('requests/json-error-on-download.yaml') },
};
const first = useWire(sources, { version: 1, testRunner: 'jest' });
const second = useWire(sources, { version: 2, testRunner: 'jest' });

function answer({ open }: typeof first, source: string, method: string, response: Response, args?: object) {
  const { api, reply } = open(source);
  reply(response);
  return api[method](args);
}

describe.each([
  [1, first],
  [2, second],
])('version %i', (_, library) => {
  it('gives a File with the name from Content-Disposition', async () => {
    const headers = {
      'content-type': 'application/pdf',
      'content-disposition': `attachment; filename="draft.pdf"; filename*=UTF-8''Entw%C3%BCrfe.pdf`,
    };
    const file = (await answer(library, 'books', 'getManuscript', new Response(PDF, { headers }))) as File;
    expect(file).toBeInstanceOf(File);
    expect([file.name, file.type, await bytesOf(file)]).toEqual(['Entwürfe.pdf', 'application/pdf', [...PDF]]);
  });

  it('names it after the URL where the server gives no name', async () => {
    const args = { id: '7', width: 200 };
    expect(await answer(library, 'books', 'getCover', typed('image/png', PDF), args)).toHaveProperty('name', 'cover');
  });

  it.each([
    ['billing', 'getReceipt', 'application/pdf'],
    ['charts', 'getChart', 'image/png'],
  ])('gives the exact bytes of %s.%s', async (source, method, type) => {
    expect(await bytesOf(await answer(library, source, method, typed(type, PDF)))).toEqual([...PDF]);
  });

  it('gives text as a string, and never decodes a file as one', async () => {
    expect(await answer(library, 'billing', 'getGreeting', typed('text/plain', 'Grüß Gott'))).toBe('Grüß Gott');
    await expect(answer(library, 'billing', 'getGreeting', typed('application/pdf', PDF))).rejects.toMatchObject({
      kind: 'INVALID_RESPONSE',
    });
  });

  it("parses a download's JSON failure", async () => {
    const body = { message: 'No such ticket' };
    await expect(answer(library, 'travel', 'getTicket', Response.json(body, { status: 404 }))).rejects.toMatchObject({
      kind: 'NOT_FOUND',
      message: body.message,
      body,
    });
  });

  it('has generated tests that pass, and a mock for every method', () => expectWorkingMocks(library.loaded.library));

  it('gives the name of a mocked file', async () => {
    const { createMockClient, BooksRepository } = library.loaded.library.load('src/index.ts', 'src/testing.ts');
    const client = createMockClient({ books: { getManuscript: new File([PDF], 'Entwürfe.pdf') } });
    const file = (await new BooksRepository(client).getManuscript()) as File;
    expect([file.name, file.type, await bytesOf(file)]).toEqual(['Entwürfe.pdf', 'application/pdf', [...PDF]]);
  });
});

describe("Spring's byte string", () => {
  it('is a File in version 2', async () => {
    expect(await bytesOf(await answer(second, 'billing', 'getInvoice', typed('application/pdf', PDF)))).toEqual([
      ...PDF,
    ]);
  });

  it('stays a string in version 1, with the bytes in base64', async () => {
    const base64 = Buffer.from(PDF).toString('base64');
    expect(await answer(first, 'billing', 'getInvoice', typed('application/pdf', PDF))).toBe(base64);
    expect(await answer(first, 'billing', 'getInvoice', Response.json(base64))).toBe(base64);
  });
});

it('keeps the types of version 1, and warns where they hide a file', async () => {
  const { library } = first.loaded;
  const contracts = globSync('src/lib/contracts/books/**/*.gen.ts', { cwd: library.folder }).map(library.read);
  expect(contracts.join()).toContain('type GetManuscriptResponse = Blob;');
  expect(await answer(first, 'charts', 'getChart', Response.json({ a: 1 }))).toEqual({ a: 1 });
  expect(library.warnings).toMatchObject([
    { kind: 'untyped-file', file: 'billing.yaml', pointer: expect.stringContaining('invoice') },
    { kind: 'untyped-file', file: 'charts.yaml', remedy: expect.stringContaining('"accept"') },
  ]);
  expect(second.loaded.library.warnings).toEqual([]);
});

it('types every download as a File in version 2, and the arguments of urlOf', () => {
  const program = `import { type BillingRepository, type BooksRepository, type ChartsRepository, urlOf } from './index.js';
import { createMockClient } from './testing.js';
declare const [billing, books, charts]: [BillingRepository, BooksRepository, ChartsRepository];
export const files: Promise<File>[] = [billing.getInvoice(), billing.getReceipt(), books.getManuscript(), charts.getChart()];
export const text: Promise<string> = billing.getGreeting();
export const urls: string[] = [urlOf(books, 'getCover', { id: '7' }), urlOf(books, 'getManuscript')];
createMockClient({ books: { getManuscript: new Blob([]) } });
urlOf(books, 'getCover'); // no arguments
urlOf(books, 'getCover', { id: 7 }); // a wrong one
urlOf(books, 'getBack'); // no such method`;
  expect(typeErrorsOf(second.loaded.library, program)).toEqual(['no arguments', 'a wrong one', 'no such method']);
});

it.each([
  ['attachment; filename=report.csv', 'report.csv'],
  ['inline; FILENAME = "a;b \\"c\\".txt"; size=3', 'a;b "c".txt'],
  ['attachment; name="filename=no"; filename="yes"', 'yes'],
  [`attachment; filename*=utf-8'de'%E2%82%AC%20rates.csv; filename=rates.csv`, '€ rates.csv'],
  [`attachment; filename*=ISO-8859-1''%A3.txt`, '£.txt'],
  [`attachment; filename=plain.txt; filename*=UTF-8''%E2%82`, 'plain.txt'],
  ['attachment; filename="Entw\xc3\xbcrfe 100%.pdf"', 'Entwürfe 100%.pdf'],
  ['attachment; filename="Entw\xfcrfe.pdf"', 'Entwürfe.pdf'],
  ['attachment; filename="Entw%C3%BCrfe.pdf"', 'Entwürfe.pdf'],
  ['attachment; filename="50%25.pdf"', '50%25.pdf'],
  ['attachment; filename="../../notes/a.txt"', 'a.txt'],
  ['attachment; filename="C:\\reports\\a.txt"', 'a.txt'],
  ['attachment; filename="C:a.txt"', 'a.txt'],
  [`attachment; filename*=UTF-8''..%2F..%5Ca%00%E2%80%AE.txt`, 'a.txt'],
  ['attachment; filename=".."', undefined],
  ['attachment; filename="folder/"', undefined],
  ['attachment', undefined],
])('reads the name in %s', (header, name) => {
  expect(fileNameOf(header)).toBe(name);
});
