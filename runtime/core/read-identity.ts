// Decides when two reads are the same, for everything that shares or stores a reply. A read is known by its operation,
// its arguments and its variation. A request is known by all of that as it is sent, with its credentials.
import type { CallOptions, SourceOptions } from './options.js';
import { type DataRequest, isTracingHeader } from './request.js';

/** As much of Angular's `HttpContext` as is needed to read it. */
interface TokenContext {
  keys(): Iterable<object>;
  get(token: object): unknown;
}

/** The options that can change a server's answer. */
export interface ReadOptions extends Pick<SourceOptions, 'locale' | 'headers' | 'auth' | 'correlation'> {
  readonly fetchOptions?: CallOptions['fetchOptions'];
  /** Apollo's. */
  readonly context?: unknown;
  /** Angular's. */
  readonly httpContext?: TokenContext | undefined;
}

/** What sets a read apart besides its arguments. It is plain data, and holds no credential. */
export interface Variation {
  readonly locale?: string;
  /** Set where the read goes without the user's credentials. */
  readonly anonymous?: true;
  /** A digest of the other headers, since one of them may be a credential. */
  readonly headers?: string;
  /** Stands for what links and interceptors are told. It means nothing outside this process. */
  readonly context?: string;
}

/**
 * For a cache that is asked before there is a request, such as Apollo's or TanStack's. Credentials from `auth` are no
 * part of it: they change with each refresh, while such a cache belongs to one session.
 */
export function variationOf(options: ReadOptions): Variation {
  const headers = new Map<string, string>();
  for (const [name, value] of Object.entries(options.headers ?? {})) {
    if (typeof value === 'string' && !isTracingHeader({ options }, name.toLowerCase())) {
      headers.set(name.toLowerCase(), value);
    }
  }
  const locale = headers.get('accept-language') ?? currentLocale(options);
  headers.delete('accept-language');
  const context = contextKey(options);
  return {
    ...(locale && { locale }),
    ...((options.auth === false || options.fetchOptions?.credentials === 'omit') && { anonymous: true }),
    ...(headers.size > 0 && { headers: digest(JSON.stringify([...headers].sort())) }),
    ...(context && { context: digest(context) }),
  };
}

/** The same for two requests only where nothing after this point can tell them apart, so never for two users. */
export function requestKey({ call, url, headers, body, fetchOptions }: DataRequest): string {
  const names = Object.keys(headers).filter((name) => !isTracingHeader(call, name));
  return JSON.stringify([
    call.operation.name,
    url,
    names.sort().map((name) => [name, headers[name]]),
    fetchOptions?.credentials,
    contextKey(call.options),
    body,
  ]);
}

export function currentLocale({ locale }: Pick<ReadOptions, 'locale'>): string | undefined {
  return (typeof locale === 'function' ? locale() : locale) ?? undefined;
}

/** Contexts are compared by what they hold, since an app makes a new one for each call or changes one in place. */
export function contextKey({ context, httpContext }: ReadOptions): string {
  const tokens = [...(httpContext?.keys() ?? [])].map((token) => `${idOf(token)}=${keyOf(httpContext?.get(token))}`);
  return [...tokens.sort(), ...(context ? [keyOf(context)] : [])].join();
}

/** Arrays and plain objects are equal by their content, and any other object only to itself. */
function keyOf(value: unknown, parents: readonly unknown[] = []): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return idOf(value);
  if (typeof value !== 'object' || !value) return `${typeof value}:${String(value)}`;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isPlain = Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
  if (!isPlain || parents.includes(value)) return idOf(value);
  const entries = Object.entries(value).map(
    ([name, part]) => `${JSON.stringify(name)}:${keyOf(part, [...parents, value])}`,
  );
  return `{${entries.sort().join()}}`;
}

const objectIds = /* @__PURE__ */ new WeakMap<object, string>();
let objectCount = 0;

function idOf(object: object): string {
  const id = objectIds.get(object) ?? `#${++objectCount}`;
  objectIds.set(object, id);
  return id;
}

/** A short name for a text, the same on a server and in a browser: its 64-bit FNV-1a hash. */
export function digest(text: string): string {
  let hash = BigInt('0xcbf29ce484222325');
  const prime = BigInt('0x100000001b3');
  for (let index = 0; index < text.length; index++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * prime);
  }
  return hash.toString(36);
}
