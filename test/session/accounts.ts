import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IndexExports, Method, Repository, StreamMethod } from '../support/exports.js';
import { generateLibrary } from '../support/library.js';

export type Source = 'rest' | 'graphql';

export const SOURCES: Source[] = ['rest', 'graphql'];

export interface Note {
  id: string;
  owner: string;
  text: string;
}

export type Notes = Repository<
  Record<'me' | 'note' | 'saveNote', Method<Note>> & { listNotes: Method<Note[]>; changes: StreamMethod<Note> }
>;

/** A library whose `RestRepository` and `GraphqlRepository` have the same methods. */
export async function loadAccounts<Exports = IndexExports<Notes>>(
  framework: string,
  sources = SOURCES,
): Promise<Exports> {
  const schemas = { rest: 'accounts.yaml', graphql: 'accounts.graphql' };
  const each = <Value>(valueOf: (source: Source) => Value) =>
    Object.fromEntries(sources.map((source) => [source, valueOf(source)]));
  const library = await generateLibrary({
    files: Object.fromEntries(Object.values(schemas).map((name) => [name, readFileSync(join(__dirname, name))])),
    config: {
      framework,
      importPath: '@accounts/data',
      sources: each((source) => ({ schema: schemas[source] })),
      repositories: each((source) => ({ from: source, select: ['operation:*'] })),
    },
  });
  return library.load('src/index.ts', ...(['react', 'vue'].includes(framework) ? [`src/${framework}.ts`] : []));
}

export const classOf = <Class>(api: Record<`${string}Repository`, Class>, source: Source) =>
  source === 'rest' ? api.RestRepository : api.GraphqlRepository;

export interface Received {
  source: Source;
  operation: string;
  /** A token is the user's name, and may go on after a dot. */
  token: string;
  user: string;
  id: string;
  text: string | undefined;
  headers: Headers;
  url: URL;
}

/** Both APIs as a `fetch`. Each user has notes of their own, under the same ids and with the same ETags. */
export class Accounts {
  readonly requests: Received[] = [];
  /** By `user/id`. */
  readonly texts = new Map<string, string>();
  openStreams = 0;
  /** Runs before a request is answered. A status that it gives is the answer. */
  before: (request: Received) => unknown = () => undefined;
  /** Runs once the answer is made, and may hold it back. */
  after: (request: Received) => unknown = () => undefined;

  options(auth: object, more: object = {}) {
    const sources = { rest: { baseUrl: 'http://127.0.0.1', auth }, graphql: { baseUrl: 'http://127.0.0.1/gql', auth } };
    return { fetch: this.fetch, retry: { baseDelayMs: 1, maxDelayMs: 2 }, sources, ...more };
  }

  usersOf(operation: string) {
    return this.requests.filter((request) => request.operation === operation).map(({ user }) => user);
  }

  /** It takes no notice of an abort but to end a stream, as a reply that is already on its way does not. */
  readonly fetch = async (url: string, init: RequestInit): Promise<Response> => {
    const request = readRequest(new URL(url), init);
    this.requests.push(request);
    const status = await this.before(request);
    const response = typeof status === 'number' ? new Response(null, { status }) : this.answer(request, init.signal);
    await this.after(request);
    return response;
  };

  private answer({ source, operation, user, id, text, headers }: Received, signal?: AbortSignal | null): Response {
    if (text !== undefined) this.texts.set(`${user}/${id}`, text);
    const owner = [user, headers.get('accept-language'), headers.get('x-tenant')].filter(Boolean).join(' ');
    const note = { id, owner, text: this.texts.get(`${user}/${id}`) ?? '' };
    if (source === 'graphql') return Response.json({ data: { [operation]: { __typename: 'Note', ...note } } });
    if (operation === 'changes') return this.stream(note, signal);
    if (operation === 'listNotes') {
      return Response.json([note], { headers: { link: `</notes?page=${Number(id) + 1}>; rel="next"` } });
    }
    const etag = `"${id}${note.text}"`;
    if (headers.get('if-none-match') === etag) return new Response(null, { status: 304 });
    return Response.json(note, { headers: { etag } });
  }

  private stream(note: object, signal?: AbortSignal | null): Response {
    let isOpen = true;
    const close = () => {
      if (isOpen) this.openStreams--;
      isOpen = false;
    };
    this.openStreams++;
    if (signal?.aborted) close();
    signal?.addEventListener('abort', close);
    const body = new ReadableStream({
      start: (controller) => controller.enqueue(new TextEncoder().encode(`data: ${JSON.stringify(note)}\n\n`)),
      cancel: close,
    });
    return new Response(body, { headers: { 'content-type': 'text/event-stream' } });
  }
}

function readRequest(url: URL, init: RequestInit): Received {
  const headers = new Headers(init.headers);
  const token = headers.get('authorization')?.replace('Bearer ', '') ?? '';
  const common = { token, user: token.split('.')[0], headers, url };
  const body = JSON.parse(String(init.body ?? '{}'));
  const [, resource, id] = url.pathname.split('/');
  if (resource === 'gql') {
    const operation = /{\s*(\w+)/.exec(body.query)![1];
    return {
      ...common,
      source: 'graphql',
      operation,
      id: body.variables?.id ?? 'me',
      text: body.variables?.body?.text,
    };
  }
  const ofNote = init.method === 'PUT' ? 'saveNote' : 'note';
  const operation = resource !== 'notes' ? resource : id ? ofNote : 'listNotes';
  const page = url.searchParams.get('page') ?? '1';
  return { ...common, source: 'rest', operation, id: id ?? (resource === 'notes' ? page : resource), text: body.text };
}

/** A promise that the test settles. */
export function gate<Value = void>() {
  const { promise, resolve } = Promise.withResolvers<Value>();
  return { opened: promise, open: resolve };
}

export const pause = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));
