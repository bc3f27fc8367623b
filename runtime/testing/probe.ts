// What the generated tests call repositories with. It records and replays, and knows nothing of what is right.
import { newClient, type DataClient } from '../core/client.js';
import { type FieldError, isDataError } from '../core/errors.js';
import { isBlob } from '../core/files.js';
import type { SourceOptions } from '../core/options.js';
import { bindingsOf, type MethodEntry } from '../core/repository/binding.js';
import { callMethod } from '../core/repository/invoke.js';
import { items } from '../core/repository/pages.js';
import { type AnyRepository, chooseBinding } from '../core/repository/repository.js';
import { parsedOrText } from '../core/values.js';
import { watchOperation } from '../core/watch.js';
import { isFormData, readRequest, respond, textOf, type WireRequest } from './wire.js';

const BASE_URL = 'https://api.test';

/** What the server says. A request that finds no reply left gets a 500. */
export interface Reply {
  readonly status: number;
  readonly headers?: Record<string, string>;
  readonly json?: unknown;
  readonly text?: string;
}

/** JSON is parsed, a multipart body is a list of names and texts, and a file is its text. */
export interface Sent extends Pick<WireRequest, 'method' | 'url' | 'headers'> {
  readonly body?: unknown;
}

export interface Outcome {
  readonly sent: Sent[];
  /** For a stream, all its items. For a file, its text. */
  readonly result?: unknown;
  /** The kind of the `DataError`. */
  readonly error?: string;
  /** Set where the server has refused fields. */
  readonly fieldErrors?: readonly FieldError[] | undefined;
}

export type RepositoryClass<R extends AnyRepository> = new (client: DataClient) => R;

export interface ProbeOptions extends SourceOptions {
  readonly variant?: string;
  /** For replies that hold only a part of a result, which is then neither validated nor cached. */
  readonly isPartial?: boolean;
}

/** Where a protocol differs from REST. */
export interface Adapter {
  options?(fetch: (url: string, init: RequestInit) => Promise<Response>): object;
  /** Leaves out of a request what is too long to compare. */
  summary?(sent: Sent): Sent;
}

/** One client, and a server that gives the replies it is handed. */
export class TestClient {
  readonly client: DataClient;
  private readonly options: SourceOptions;
  /** Filled in as repositories are made, which is before the client looks. */
  private readonly sources: Record<string, SourceOptions> = {};
  private replies: Reply[] = [];
  private sent: Sent[] = [];
  private json: Pick<JSON, 'stringify'> = JSON;

  constructor(
    { variant, isPartial, ...options }: ProbeOptions = {},
    private readonly adapter: Adapter = {},
  ) {
    const fetch = (url: string, init: RequestInit): Promise<Response> => this.answer(url, init);
    this.options = {
      baseUrl: BASE_URL,
      ...(isPartial && { fetchPolicy: 'no-cache' }),
      ...options,
      ...adapter.options?.(fetch),
    };
    const settings = {
      validation: isPartial ? 'off' : 'strict',
      retry: false,
      correlation: false,
      etag: true,
      libraryInterceptors: false,
    } as const;
    this.client = newClient({ ...settings, fetch, variant: () => variant, sources: this.sources });
  }

  private repository<R extends AnyRepository>(Repository: RepositoryClass<R>): R {
    const repository = new Repository(this.client);
    for (const { operation } of Object.values(repository.$operations as Record<string, MethodEntry>).flatMap(
      bindingsOf,
    )) {
      this.sources[operation.source.name] = this.options;
      // Plain JSON cannot write a `bigint`.
      this.json = operation.source.conversions ?? this.json;
    }
    return repository;
  }

  /** Sets what the server says next, and gives the list that the requests will be added to. */
  private script(...replies: Reply[]): Sent[] {
    this.replies = replies;
    return (this.sent = []);
  }

  async call<R extends AnyRepository>(
    Repository: RepositoryClass<R>,
    method: string,
    args: unknown,
    ...replies: Reply[]
  ): Promise<Outcome> {
    const repository = this.repository(Repository);
    const [{ operation }] = chooseBinding(repository, method);
    return this.outcomeOf(replies, async () => {
      const values = await valuesOf(callMethod({ repository, method, args, options: undefined }));
      return operation.kind === 'stream' ? values : readable(values[0]);
    });
  }

  /** Iterates over a paged method. The result is the number of its items. */
  countItems(
    Repository: RepositoryClass<AnyRepository>,
    method: string,
    args: unknown,
    pages: Reply[],
  ): Promise<Outcome> {
    const itemsOf = items as (repository: AnyRepository, method: string, args: unknown) => AsyncIterable<unknown>;
    return this.outcomeOf(
      pages,
      async () => (await valuesOf(itemsOf(this.repository(Repository), method, args))).length,
    );
  }

  private async outcomeOf(replies: Reply[], run: () => Promise<unknown>): Promise<Outcome> {
    const sent = this.script(...replies);
    try {
      return { sent, result: await run() };
    } catch (error) {
      if (!isDataError(error)) throw error;
      return { sent, error: error.kind, ...(error.kind === 'VALIDATION' && { fieldErrors: error.fieldErrors }) };
    }
  }

  /** Watches a read. The function it gives tells what the watcher was given last. */
  async watch<R extends AnyRepository>(
    Repository: RepositoryClass<R>,
    method: string,
    args: unknown,
    reply: Reply,
  ): Promise<() => unknown> {
    const [{ operation }] = chooseBinding(this.repository(Repository), method);
    let latest: unknown;
    this.script(reply);
    await new Promise((resolve, error) => {
      watchOperation(this.client, operation, args, undefined, { next: (value) => resolve((latest = value)), error });
    });
    return () => latest;
  }

  private async answer(input: string, init: RequestInit): Promise<Response> {
    const { method, url, headers, body } = await readRequest(input, init);
    const sent = { method, url, headers, body: await readableBody(body, headers['content-type'] ?? '') };
    this.sent.push(this.adapter.summary?.(sent) ?? sent);
    const reply = this.replies.shift() ?? { status: 500 };
    if (reply.json === undefined) return respond(reply.status, reply.headers, reply.text);
    const type = { 'content-type': 'application/json' };
    return respond(reply.status, { ...type, ...reply.headers }, this.json.stringify(reply.json));
  }
}

export interface Probe {
  (args: unknown, ...replies: Reply[]): Promise<Outcome>;
  /** For a reply that holds only a part of a result. */
  unvalidated(args: unknown, reply: Reply): Promise<Outcome>;
  /** The result is the number of items on all pages, which are not validated. */
  countItems(args: unknown, pages: Reply[]): Promise<Outcome>;
}

/** Calls one method, with a new client each time. */
export function probe<R extends AnyRepository>(
  Repository: RepositoryClass<R>,
  method: string,
  options?: ProbeOptions,
  adapter?: Adapter,
): Probe {
  const withClient = async (isPartial: boolean, use: (test: TestClient) => Promise<Outcome>): Promise<Outcome> => {
    const test = new TestClient({ ...options, isPartial }, adapter);
    return use(test).finally(() => test.client.dispose());
  };
  const call = (args: unknown, ...replies: Reply[]): Promise<Outcome> =>
    withClient(false, (test) => test.call(Repository, method, args, ...replies));
  const others: Pick<Probe, keyof Probe> = {
    unvalidated: (args, reply) => withClient(true, (test) => test.call(Repository, method, args, reply)),
    countItems: (args, pages) => withClient(true, (test) => test.countItems(Repository, method, args, pages)),
  };
  return Object.assign(call, others);
}

/** All that a Promise, an async iterable or an Observable gives. */
async function valuesOf(returned: unknown): Promise<unknown[]> {
  const values: unknown[] = [];
  const results = returned as AsyncIterable<unknown> | { forEach?(next: (value: unknown) => void): Promise<void> };
  if (Symbol.asyncIterator in results) for await (const value of results) values.push(value);
  else if (results.forEach) await results.forEach((value) => values.push(value));
  else values.push(await returned);
  return values;
}

async function readable(result: unknown): Promise<unknown> {
  return isBlob(result) ? textOf(result) : result;
}

async function readableBody(body: WireRequest['body'], type: string): Promise<unknown> {
  if (body === undefined) return undefined;
  if (!isFormData(body)) return /[/+]json\b/.test(type) ? parsedOrText(await textOf(body)) : textOf(body);
  const parts: Promise<string[]>[] = [];
  body.forEach((part, name) => parts.push(textOf(part).then((text) => [name, text])));
  return Promise.all(parts);
}
