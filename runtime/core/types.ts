// What a call is made of. These types all refer to one another, so they share a file.
import type * as z from 'zod';
import type { DataError } from './errors.js';
import type { EventDetails } from './events.js';
import type { MaybePromise } from './maybe-promise.js';
import type { AuthOptions, CallOptions, FetchOptions, SourceOptions } from './options.js';
import type { Session } from './session.js';
import type { Conversions } from './validation/conversions.js';

/** How a credential travels. OAuth 2 and OpenID Connect are `bearer`. */
export type SecurityScheme =
  | { readonly type: 'bearer' | 'basic' }
  | { readonly type: 'http'; readonly scheme: string }
  /** `prefix` is the word that goes before `auth.token`. */
  | {
      readonly type: 'apiKey';
      readonly in: 'header' | 'query' | 'cookie';
      readonly name: string;
      readonly prefix?: string;
    };

/** Alternatives, each naming the schemes that go together. Without any, no credential is sent; an empty one makes them optional. */
export type Security = readonly (readonly string[])[];

/** A back end. It brings its own transport, so an app bundles only the transports it calls. */
export interface Source {
  /** Its key under `sources` in the client's options. */
  readonly name: string;
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  /** Set where a bearer token is not all that the schemes ask for. */
  readonly authorize?: Authorize;
  /** Set where the source has values that take another form on the wire, such as a `Date` or a `bigint`. */
  readonly conversions?: Conversions;
  /** Set where the source has decimals. It reports those that lost digits when `value` was parsed from `text`. */
  readonly checkDecimals?: (call: Call, schema: z.ZodType, value: unknown, text: string, fatal: boolean) => void;
  /** The library's own options, such as its interceptors. A client's go over them. */
  readonly options?: object;
  /** Called once per client, at the first call. */
  connect(context: SourceContext): Transport;
}

/** A stream gives many results: server-sent events, JSON Lines or a subscription. */
export type OperationKind = 'read' | 'write' | 'stream';

/** What the runtime knows of an operation, whatever its transport. */
export interface Operation<Args = unknown, Result = unknown, ErrorBodies = unknown> {
  readonly name: string;
  readonly source: Source;
  readonly kind: OperationKind;
  readonly deprecated?: true;
  readonly args?: z.ZodType;
  /** Set where the client's `parameters` can give some of the arguments. */
  readonly shared?: SharedParameters;
  /** Carries the types; it has no value at run time. */
  readonly types?: { args: Args; result: Result; errorBodies: ErrorBodies };
}

/** A parameter that the client can give for all calls. */
export interface SharedParameter {
  /** In the source's `parameters`. */
  readonly key: string;
  /** In the argument object, where that differs. */
  readonly argument?: string;
  readonly required?: boolean;
}

export interface SharedParameters {
  readonly parameters: readonly SharedParameter[];
  /** `withSharedParameters`. It is named here, so that only the apps that need it bundle it. */
  readonly fill: (call: Call) => Call['args'];
}

/** One source, as one client uses it. */
export interface SourceContext<Options = unknown> {
  readonly source: Source;
  /** The source's options over the client's. */
  readonly options: SourceOptions & Options;
  /** Goes up with every write and invalidation: what was read under an earlier number may be stale. */
  revision: number;
}

/** One call of an operation, across all its tries. */
export interface Call<Op extends Operation = Operation> {
  readonly operation: Op;
  readonly context: SourceContext;
  /** The user's, for whom it was made. Once it has ended, nothing of the call may be sent, stored or shown. */
  readonly session: Session;
  /** The call's options over the source's. Once a call or a stream has begun, `signal` also aborts with the session. */
  options: Omit<SourceOptions, 'auth'> & Omit<CallOptions, 'auth'> & Pick<SourceOptions, 'auth'>;
  readonly correlationId: string;
  /** Validated and in their wire form by the time a transport sees them. */
  args: Readonly<Record<string, unknown>>;
  /** The number of the current try, from 1. */
  attempt: number;
  /** The latest HTTP status, for events. */
  status?: number | undefined;
  /** Of the final response's body, where someone listens to events. */
  sizeBytes?: number | undefined;
  isDeprecationReported?: boolean;
  /** Set where a redirect may have led to a write's outcome: a refusal there is not one of the write. */
  sentOn?: boolean;
  /** The server's refusal of the credentials. If the app answers it by signing out, it is still the call's error. */
  refusal?: DataError | undefined;
  /** Set on a write once a newer one with the same target has begun. */
  newerWrite?: 'begun' | 'applied';
  /** The credentials that were sent, to be kept out of errors. */
  readonly secrets: string[];
  emit(event: EventDetails): void;
}

export interface Observer<Value> {
  next(value: Value): void;
  /** Gets a first result that is not whole yet, as with `@defer`. Without it, a transport waits for the whole. */
  part?: ((value: Value) => void) | undefined;
  error(error: unknown): void;
}

/**
 * Carries out one source's operations. The client validates arguments, emits `start`, `end` and `failure`, rejects
 * an aborted call and announces writes; the transport validates results and fails with `DataError`s.
 */
export interface Transport {
  call(call: Call): Promise<unknown>;
  /** Must end, and release what it holds, when the call's signal aborts. */
  stream(call: Call): AsyncIterable<unknown>;
  /** Follows a read in the transport's own cache, until the function it returns is called: at the latest, at sign-out. */
  watch?(call: Call, observer: Observer<unknown>): () => void;
  /**
   * Gives a result again when it changes in the transport's cache. The call is one that has not begun.
   * @param onStale Called when the cache can no longer tell the result.
   */
  follow?(call: Call, result: unknown, onChange: (result: unknown) => void, onStale?: () => void): () => void;
  /** The id under which the transport's cache holds an object of a result; undefined where it has none. */
  readonly identify?: (value: unknown) => string | undefined;
  /** The source's data was changed by other means than its own writes. */
  invalidate?(): void;
  /** Empties its caches at sign-out, after the session's work has been stopped. */
  clear?(): void | Promise<void>;
  /** Closes what is held open. */
  dispose?(): void | Promise<void>;
}

/** A request as the policies see it, on any transport. To change one, pass on a copy. */
export interface DataRequest {
  readonly call: Call;
  readonly url: string;
  /** By lower-case name. `withHeaders` adds to them. */
  readonly headers: Readonly<Record<string, string>>;
  /** A read is shared only where this is a string or absent. */
  readonly body?: unknown;
  readonly signal: AbortSignal | undefined;
  readonly fetchOptions: FetchOptions | undefined;
  /** Whether sending it twice does no more than sending it once. */
  readonly idempotent: boolean;
  /** Absent where the source declares none: `auth.token` then goes as a bearer token. */
  readonly security?: Security | undefined;
  /** Set where a link or a redirect has led away from the source's origin. */
  readonly isForeign?: boolean;
  /** Whether the server may have done part of the work before it refused the credentials. */
  readonly mayHaveRun?: (error: DataError) => boolean;
}

/** Gives a copy of the request that carries its credentials. A header that the caller set stays as it is. */
export type Authorize = <Request extends DataRequest>(request: Request, auth: AuthOptions) => MaybePromise<Request>;
