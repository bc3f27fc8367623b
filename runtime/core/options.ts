import type { ErrorReader } from './error-formats/reader.js';
import type { DataError, DataErrorKind } from './errors.js';
import type { DataEvent } from './events.js';
import type { ValidationMode } from './validation/validate.js';

export type Fetch = (url: string, init: RequestInit) => Promise<Response> | Response;

/** A value, or a function that is asked for it at every call. Without a value nothing is sent. */
export type Provided<Value> =
  Value | null | undefined | (() => Value | null | undefined | PromiseLike<Value | null | undefined>);

/** For HTTP basic authentication. */
export interface BasicCredentials {
  username: string;
  password: string;
}

/**
 * A source's credentials.
 * @example auth: { token: () => login.token, refresh: () => login.renew() }
 */
export interface AuthOptions {
  /** For any scheme that uses `Authorization`, a source's only scheme, or none. It gets the scheme's prefix. */
  token?: Provided<string>;
  /** Credentials by the name of their security scheme in the spec. An API key is sent exactly as given. */
  schemes?: Readonly<Record<string, Provided<string | BasicCredentials>>> | undefined;
  /** Renews the credentials. It runs once for all the calls that were refused together; each is then sent again. */
  refresh?: (() => unknown) | undefined;
}

/**
 * Which failures are retried, how often and how soon.
 * @example retry: { attempts: 5, maxDelayMs: 10_000 }
 */
export interface RetryOptions {
  /** The total number of tries. Default 3. */
  attempts?: number | undefined;
  /** The longest wait before the second try; it doubles with each further one. Default 300. */
  baseDelayMs?: number | undefined;
  /** No wait is longer. A longer `Retry-After` ends the call, with `retryAfterMs` on the error. Default 4000. */
  maxDelayMs?: number | undefined;
  /** Also repeats a POST, PATCH or mutation that has no idempotency key. */
  unsafe?: boolean | undefined;
  /** Which failures are worth another try. Default `isTransient`. */
  when?: ((error: DataError) => boolean) | undefined;
}

/** How a broken stream of server-sent events is reopened. */
export interface ReconnectOptions {
  /** How many connections in a row may end without a further event. Default 10. */
  attempts?: number | undefined;
  /** The wait before each, until the server sets one with `retry:`. Default 1000. */
  delayMs?: number | undefined;
  /** Also repeats a request that is no GET and has no idempotency key. */
  unsafe?: boolean | undefined;
}

/** The id that ties a call to the server's logs. */
export interface CorrelationOptions {
  /** Default `X-Correlation-Id`. */
  header?: string | undefined;
  /** Gives a call its id. Default a random UUID. */
  id?: (() => string | undefined) | undefined;
  /** In a browser, also sends the header to another origin, which must allow it. */
  crossOrigin?: boolean | undefined;
}

/** Handed to `fetch` as they are. */
export interface FetchOptions extends Omit<RequestInit, 'method' | 'headers' | 'body' | 'signal'> {
  /** For the data cache of Next.js. */
  next?: { revalidate?: number | false; tags?: string[] };
}

/** A response without its body. */
export interface ResponseInfo {
  readonly status: number;
  readonly headers: Headers;
  /** The URL that answered, where a link or a redirect led away from the operation's own path. */
  readonly url?: string | undefined;
}

/** In bytes. `total` is undefined where the size is not known. */
export interface UploadProgress {
  readonly loaded: number;
  readonly total: number | undefined;
}

/** What can be set for a client, a source or one call. The narrowest wins. */
export interface RequestOptions {
  headers?: Readonly<Record<string, string | undefined>> | undefined;
  /** For each try, up to the last byte of the body. Default 30 000; `false` or 0 waits for ever. */
  timeoutMs?: number | false | undefined;
  retry?: RetryOptions | false | undefined;
  /** Reopens a stream of server-sent events that breaks or is closed, with `Last-Event-ID`. Default false. */
  reconnect?: ReconnectOptions | boolean | undefined;
  /** Default `tolerant`. */
  validation?: ValidationMode | undefined;
  /** Sent as `Accept-Language`. */
  locale?: string | (() => string | null | undefined) | undefined;
  /** Whether identical reads in flight share one request. Default true. */
  dedupe?: boolean | undefined;
  /** The other sources whose caches a write makes stale. */
  invalidates?: readonly string[] | undefined;
  fetchOptions?: FetchOptions | undefined;
}

/**
 * The second parameter of every method.
 * @example await orders.getOrder({ id }, { signal, timeoutMs: 2000 });
 */
export interface CallOptions extends RequestOptions {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Sent as `Idempotency-Key`, which lets a write be retried. */
  idempotencyKey?: string | undefined;
  /** One id for all the calls of a user's action. */
  correlationId?: string | undefined;
  /** `false` sends no credentials and never refreshes them. */
  auth?: false | undefined;
  /** Gets the status and headers of the final response, also a failed one. */
  onResponse?: ((response: ResponseInfo) => void) | undefined;
  /** Called where the last step reports progress: Angular's `HttpClient` with `withXhr()`. `fetch` does not. */
  onUploadProgress?: ((progress: UploadProgress) => void) | undefined;
  /** Asked for as it is, in place of the operation's URL. Another origin gets no credentials. */
  pageUrl?: string | undefined;
  /** A server's link to the next page. Where it names this operation's route, it is asked for at this call's own URL. */
  nextLink?: string | undefined;
  /** Which binding to use, for a method that has several. */
  variant?: string | undefined;
}

/** What can be set for a client or for one of its sources. */
export interface SharedOptions extends RequestOptions {
  fetch?: Fetch | undefined;
  /** `false` sends no header; errors and events still have an id. */
  correlation?: CorrelationOptions | false | undefined;
  /** Kinds by the server's own code or by HTTP status, tried before the built-in ones. */
  errorKinds?: Readonly<Record<string, DataErrorKind>> | undefined;
  /** Read your server's own format of error body. They are asked before the built-in ones, the client's first. */
  errorReaders?: readonly ErrorReader[] | undefined;
  /** A source's listener is called as well as the client's. */
  onEvent?: ((event: DataEvent) => void) | undefined;
}

/** The options of one back end, under its name in the client's `sources`. */
export interface SourceOptions extends SharedOptions {
  /** Default the spec's server. For GraphQL it is the endpoint. */
  baseUrl?: string | undefined;
  auth?: AuthOptions | false | undefined;
}

/** What the client's `variant` function is asked about: a method, and the names of its bindings. */
export interface VariantChoice {
  readonly repository: string;
  readonly method: string;
  readonly variants: readonly string[];
}

/** A source's values for the parameters that its calls share. */
export interface SharedParameterOptions {
  parameters?: Readonly<Record<string, unknown>> | undefined;
}

/** The options of the transports in use. The lists of the others are accepted, so one set-up fits any library. */
type WithTransport<Options> = Options &
  Omit<{ interceptors?: readonly unknown[] | undefined; links?: readonly unknown[] | undefined }, keyof Options>;

/**
 * @typeParam Sources Each source's transport options, by its name.
 * @typeParam Transports The transport options that can be set for all sources at once.
 */
export type ClientOptions<Sources = Record<string, SharedParameterOptions>, Transports = unknown> = SharedOptions &
  WithTransport<Transports> & {
    /** Chooses among a method's bindings at each call, as by a feature flag. Without an answer the default is used. */
    variant?: ((method: VariantChoice) => string | undefined) | undefined;
    /** The share of a method's reads, from 0 to 1, that also run on its other variants and give a `shadow` event. */
    shadowReads?: number | ((method: VariantChoice) => number | undefined) | undefined;
    /** `false` leaves out the interceptors and links that data-layer.json lists, as the generated tests do. */
    libraryInterceptors?: boolean | undefined;
    /** React: begins the keys of this client's queries. Default the library's import path. */
    queryScope?: string | undefined;
    sources?: { [Name in keyof Sources]?: (SourceOptions & WithTransport<Sources[Name]>) | undefined };
  };

const COMBINED = ['headers', 'retry', 'fetchOptions', 'correlation', 'errorKinds'];

/** Narrower options over wider ones. Lists are joined, and groups of settings are combined key by key. */
export function mergeOptions<Wide extends object, Narrow extends object>(wide: Wide, narrow?: Narrow): Wide & Narrow {
  const merged = { ...wide } as Record<string, unknown>;
  for (const [key, value] of Object.entries(narrow ?? {})) {
    const earlier = merged[key];
    if (Array.isArray(earlier) && Array.isArray(value)) merged[key] = [...earlier, ...value];
    else if (earlier && value && COMBINED.includes(key)) merged[key] = Object.assign({}, earlier, value);
    else merged[key] = value ?? earlier;
  }
  return merged as Wide & Narrow;
}
