import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DataEvent } from '../../runtime/index.js';
import type { IndexExports, Repository } from '../support/exports.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary, type Library, writeFiles } from '../support/library.js';
import { checkMockClient } from '../support/mock-faults.js';
import { refusedLines } from '../support/refused-lines.js';

export interface Wire<Methods = unknown> {
  /** The source's one repository. */
  api: Repository<Methods>;
  /** What `fetch` was asked for. */
  sent: Request[];
  urls: string[];
  events: DataEvent[];
  /** The next responses. After them it is 204. */
  reply(...responses: Response[]): void;
}

export const readSpec = (name: string) => readFileSync(join(__dirname, 'api', name));

/**
 * One library for the enclosing test file, whose calls end at a `fetch` of ours.
 * @param sources Each spec and its settings, by a name in lower case that its repository gets too.
 * @param config Further keys of its `data-layer.json`.
 */
export function useWire<Methods, Exports = unknown>(
  sources: Record<string, { spec: Buffer } & Record<string, unknown>>,
  config: { version?: number; repositories?: object; testRunner?: string; framework?: string } = {},
) {
  const loaded = {} as { library: Library; exports: IndexExports<Repository<Methods>> & Exports };
  beforeAll(async () => {
    const each = <Value>(make: (name: string) => [string, Value]) => Object.fromEntries(Object.keys(sources).map(make));
    loaded.library = await generateLibrary({
      files: each((name) => [`${name}.yaml`, sources[name].spec]),
      config: {
        ...config,
        sources: each((name) => [name, { ...sources[name], spec: undefined, schema: `${name}.yaml` }]),
        repositories: { ...each((name) => [name, { from: name, select: ['operation:*'] }]), ...config.repositories },
      },
    });
    loaded.exports = loaded.library.load();
  });

  function open(source: string, options: object = {}): Wire<Methods> {
    const replies: Response[] = [];
    const wire: Omit<Wire, 'api'> = { sent: [], urls: [], events: [], reply: (...more) => replies.push(...more) };
    const client = loaded.exports.createDataClient({
      validation: 'strict',
      retry: false,
      onEvent: (event: DataEvent) => wire.events.push(event),
      fetch: async (url: string, init: RequestInit) => {
        wire.urls.push(url);
        wire.sent.push(new Request(new URL(url, 'https://page.example'), init));
        return replies.shift() ?? new Response(null, { status: 204 });
      },
      sources: { [source]: options },
    });
    const api = new loaded.exports[`${source[0].toUpperCase()}${source.slice(1)}Repository`](client);
    return { ...wire, api };
  }
  return { open, loaded };
}

export const typed = (type: string, body: BodyInit, status = 200) =>
  new Response(body, { status, headers: { 'content-type': type } });

export async function collect<Item>(items: AsyncIterable<Item>) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

export async function bytesOf(body: unknown) {
  if (!(body instanceof Blob || body instanceof Request)) throw new Error(`${body} has no bytes.`);
  return [...new Uint8Array(await body.arrayBuffer())];
}

/** The start of a PDF, then bytes that are not UTF-8. */
export const PDF = Uint8Array.of(0x25, 0x50, 0x44, 0x46, 0x2d, 0xff, 0xfe, 0x00, 0x80);

export const warningsOf = (events: DataEvent[]) => events.flatMap((event) => ('issues' in event ? event.issues : []));

/** The type errors of a library with this program in it, as `refusedLines` gives them. */
export function typeErrorsOf(library: Library, program: string): string[] {
  writeFiles(library.folder, { 'src/program.ts': program });
  return refusedLines(library, 'src/program.ts', 'strict');
}

/** The generated tests pass, and the mock client answers each of their calls and reads its arguments back. */
export async function expectWorkingMocks(library: Library) {
  const run = await runGeneratedSpecs(library, 'src/index.ts', 'src/testing.ts');
  expect(run).toMatchObject({ failures: [], todos: [] });
  expect(run.calls.length).toBeGreaterThan(0);
  expect(await checkMockClient(run)).toEqual({ faults: [], misread: [] });
}
