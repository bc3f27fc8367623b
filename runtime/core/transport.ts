import type { DataError } from './errors.js';
import type { EventDetails } from './events.js';
import type { Operation, Source } from './operation.js';
import type { CallOptions, SourceOptions } from './options.js';
import type { Session } from './session.js';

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
