import { abortable, throwIfAborted } from './abort.js';
import { abortWithSession, beginCall, endCall, failCall } from './call.js';
import { correlationIdFor } from './correlation.js';
import type { EventDetails } from './events.js';
import { notify } from './listeners.js';
import type { Operation } from './operation.js';
import { type CallOptions, type ClientOptions, mergeOptions } from './options.js';
import { OwnedSession, type Session } from './session.js';
import type { Call, SourceContext, Transport } from './transport.js';

/** Says that what was read from a source may be stale. */
export interface Invalidation {
  readonly source: string;
  /** `write`: one of the source's own. `invalidate`: another source's write, or `client.invalidate()`. `clear`: sign-out. */
  readonly reason: 'write' | 'invalidate' | 'clear';
  /** The write that caused it, if any. */
  readonly operation?: Operation | undefined;
}

/**
 * Holds the settings and caches of one user. On a server, make one per request.
 * @example const orders = new OrdersRepository(createDataClient({ sources: { shop: { baseUrl: '/api' } } }));
 */
export interface DataClient {
  readonly options: ClientOptions;
  /** Owns the current user's work. `clear()` ends it and starts the next. */
  readonly session: Session;
  /** Calls one operation, as a repository's method does. */
  call<Args, Result>(operation: Operation<Args, Result>, args?: Args, options?: CallOptions): Promise<Result>;
  /** A call that has not begun, and the transport for it: what streams and watchers are built on. */
  prepare(operation: Operation, args?: unknown, options?: CallOptions): [Call, Transport];
  /** Marks what was read from these sources, or from all, as stale. Watchers read again. */
  invalidate(...sources: string[]): void;
  /** Marks as stale what a write may have changed. Only a write that did not go through `call` needs it. */
  reportWrite(call: Call): void;
  /** Tells of writes, invalidations and clearing. The function it returns stops listening. */
  onInvalidate(listener: (invalidation: Invalidation) => void): () => void;
  /**
   * Call it at sign-out. Calls in progress reject with an `AbortError`, streams end, and caches are emptied.
   * Watchers, hooks and resources drop their data and read again.
   */
  clear(): Promise<void>;
  /** Closes the connections that are held open. */
  dispose(): Promise<void>;
}

/** What the library exports as `createDataClient`, with the options typed for its sources. */
export function newClient(clientOptions: ClientOptions = {}): DataClient {
  const connections = new Map<string, [SourceContext, Transport]>();
  const listeners = new Set<(invalidation: Invalidation) => void>();
  let session = new OwnedSession();
  let calls = 0;

  function connect({ source }: Operation): [SourceContext, Transport] {
    let connection = connections.get(source.name);
    if (!connection) {
      const own = clientOptions.libraryInterceptors === false ? {} : { ...source.options };
      const options = mergeOptions(mergeOptions(own, clientOptions), clientOptions.sources?.[source.name]);
      const context = { source, options, revision: 0 };
      connections.set(source.name, (connection = [context, source.connect(context)]));
    }
    return connection;
  }

  function prepare(operation: Operation, args?: unknown, callOptions?: CallOptions): [Call, Transport] {
    const [context, transport] = connect(operation);
    const options: Call['options'] = callOptions ? mergeOptions(context.options, callOptions) : context.options;
    const correlationId = correlationIdFor({ operation, options });
    const callId = ++calls;
    const started = options.onEvent ? performance.now() : 0;
    const emit = (details: EventDetails): void => {
      if (!options.onEvent) return;
      const event = {
        ...details,
        source: operation.source.name,
        operation: operation.name,
        callId,
        correlationId,
        status: call.status,
        durationMs: performance.now() - started,
      };
      notify(new Set([clientOptions.onEvent, options.onEvent]), event);
    };
    const call: Call = {
      operation,
      context,
      session,
      options,
      correlationId,
      args: { ...(args as object) },
      attempt: 1,
      secrets: [],
      emit,
    };
    return [call, transport];
  }

  function announce(source: string, reason: Invalidation['reason'], operation?: Operation): void {
    const [context, transport] = connections.get(source) ?? [];
    if (context) context.revision++;
    if (reason === 'invalidate') transport?.invalidate?.();
    notify(listeners, { source, reason, operation });
  }

  function reportWrite({ operation, options }: Call): void {
    announce(operation.source.name, 'write', operation);
    for (const source of options.invalidates ?? []) announce(source, 'invalidate', operation);
  }

  async function send(call: Call, transport: Transport): Promise<unknown> {
    try {
      return await abortable(transport.call(call), call.options.signal);
    } finally {
      // A write that failed may still have been applied.
      if (call.operation.kind === 'write') reportWrite(call);
    }
  }

  async function emptyCaches(): Promise<void> {
    const clearing = [...connections].map(async ([source, [context, transport]]) => {
      context.revision++;
      await transport.clear?.();
      announce(source, 'clear');
    });
    await Promise.all(clearing);
  }

  return {
    options: clientOptions,
    get session() {
      return session;
    },
    prepare,
    reportWrite,
    async call<Args, Result>(operation: Operation<Args, Result>, args?: Args, options?: CallOptions) {
      const [call, transport] = prepare(operation, args, options);
      const release = abortWithSession(call);
      try {
        beginCall(call);
        const result = await send(call, transport);
        throwIfAborted(call.session.signal);
        endCall(call);
        return result as Result;
      } catch (error) {
        throw failCall(call, error);
      } finally {
        release();
      }
    },
    invalidate(...sources) {
      for (const source of sources.length > 0 ? sources : [...connections.keys()]) announce(source, 'invalidate');
    },
    onInvalidate(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    clear() {
      const ending = session;
      session = new OwnedSession();
      return ending.end(emptyCaches);
    },
    async dispose() {
      const open = [...connections.values()];
      connections.clear();
      await Promise.all(open.map(([, transport]) => transport.dispose?.()));
    },
  };
}
