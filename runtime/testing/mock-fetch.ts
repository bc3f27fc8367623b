import { abortable } from '../core/abort.js';
import { DataError } from '../core/errors.js';
import { type ClientOptions, mergeOptions } from '../core/options.js';
import type { ArgsOf, MethodName } from '../core/repository/types.js';
import { ownValue } from '../core/values.js';
import type { OverridesFor, Repositories } from './answers.js';
import type { MockLibrary } from './protocol.js';
import { replyTo } from './reply.js';
import { type Caller, callersOf, routesOf, type Routing } from './routes.js';
import { Store } from './store/store.js';
import { readRequest, wait, type WireRequest } from './wire.js';

/** How the mock server behaves, whatever the method. */
export interface MockOptions {
  /** How long every reply takes. Default 0. */
  readonly delayMs?: number | undefined;
  /** Keeps rows in memory, so that a write shows in later reads and an unknown id is `NOT_FOUND`. Overrides still win. */
  readonly remember?: boolean | undefined;
  /** The client's base URLs. Without them, a request that goes to no spec's server is told by the end of its path. */
  readonly sources?: ClientOptions['sources'];
}

/** A call that the mock server has received. */
export interface MockCall {
  readonly repository: string;
  readonly method: string;
  /** As the method was given them, read back from the request. */
  readonly args: unknown;
  readonly request: WireRequest;
}

/** A `fetch` that answers every operation of a library. */
export interface MockFetchFor<Library extends Repositories<Library>> {
  (input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /** Every request that was answered, the earliest first. */
  readonly calls: readonly MockCall[];
  /** The arguments of each call of one method. */
  callsTo<Name extends keyof Library, Method extends MethodName<Library[Name]>>(
    repository: Name,
    method: Method,
  ): ArgsOf<Library[Name], Method>[];
  /** Adds overrides, in place of earlier ones for the same methods. */
  use(overrides: OverridesFor<Library>): void;
  /** Forgets the calls, the overrides that `use` added, and what was written. */
  reset(): void;
  /** A client's options with everything that leads its calls here. Retries are off unless they ask for them. */
  clientOptions<Options extends ClientOptions>(options?: Options): Options;
  /** Like the `fetch` itself, but gives undefined for a request that does not go to one of the sources. */
  intercept(input: string | URL | Request, init?: RequestInit): Promise<Response | undefined>;
  /** The WebSockets of the sources whose addresses it was given. */
  readonly socketUrls: readonly string[];
}

type Answers = Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;

export function mockFetchFor<Library extends Repositories<Library>>(
  library: MockLibrary,
  overrides: OverridesFor<Library> = {},
  { delayMs = 0, remember, sources }: MockOptions = {},
): MockFetchFor<Library> {
  const routes = routesOf(library);
  const protocols = new Map(routes.map(({ binding, source }) => [binding.operation.source.name, source.protocol]));
  const store = remember ? new Store(routes) : undefined;
  /** The latest first. */
  let layers = [overrides as Answers];
  const calls: MockCall[] = [];
  const callers: Caller[] = [];

  function answerOf({ repository, method }: Caller): unknown {
    const named = layers.map((layer) => ownValue(layer, repository) ?? {});
    return ownValue(
      named.find((answers) => Object.keys(answers).includes(method)),
      method,
    );
  }

  async function answer(request: WireRequest, routing: Routing): Promise<Response | undefined> {
    const found = await callersOf(request, routes, routing);
    const caller = found.find((each) => answerOf(each) !== undefined) ?? found[0];
    if (!caller) return undefined;
    callers.push(...found);
    calls.push({ repository: caller.repository, method: caller.method, args: caller.args, request });
    const given = answerOf(caller);
    if (delayMs > 0) await wait(delayMs, request.signal);
    return abortable(replyTo(caller, given, request, store), request.signal);
  }

  function fetchWith(routing: Routing): (input: string | URL | Request, init?: RequestInit) => Promise<Response> {
    return async (input, init) => {
      const request = await readRequest(input, init);
      const response = await answer(request, routing);
      if (!response) throw new DataError('UNKNOWN', `No mocked operation matches ${request.method} ${request.url}.`);
      return response;
    };
  }

  function sharedSamples(source: string): object {
    const own = routes.filter(({ binding }) => binding.operation.source.name === source);
    return Object.assign({}, ...new Set(own.map((route) => route.source.parameters)));
  }

  function clientOptions<Options extends ClientOptions>(options?: Options): Options {
    const own = [...protocols].map(([name, protocol]) => {
      const given = mergeOptions({ ...ownValue(sources, name) }, ownValue(options?.sources, name));
      const fetch = fetchWith({ source: name, sources: { [name]: given } });
      const parameters = { ...sharedSamples(name), ...given.parameters };
      return [name, mergeOptions({ ...given, fetch, parameters }, protocol.clientOptions(fetch, given))];
    });
    return { retry: false, ...options, sources: Object.fromEntries(own) } as Options;
  }

  return Object.assign(fetchWith({ sources }), {
    calls,
    clientOptions,
    callsTo: (repository: unknown, method: string) =>
      callers
        .filter((each) => each.repository === repository && each.method === method)
        .map(({ args }) => args as never),
    use: (more: OverridesFor<Library>) => void layers.unshift(more as Answers),
    reset() {
      layers = layers.slice(-1);
      store?.reset();
      calls.length = 0;
      callers.length = 0;
    },
    intercept: async (input: string | URL | Request, init?: RequestInit) =>
      answer(await readRequest(input, init), { sources, onlyAtBase: true }),
    socketUrls: [...protocols].flatMap(([name, protocol]) => protocol.socketUrl?.(ownValue(sources, name) ?? {}) ?? []),
  });
}
