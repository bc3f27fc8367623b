import type { StoreObject } from '@apollo/client';
import { onAbort } from '../core/abort.js';
import type { Call, SourceContext, Transport } from '../core/transport.js';
import { isRecord } from '../core/values.js';
import { variationKey } from './cache/stores.js';
import { Connection } from './connection.js';
import type { GraphqlResult } from './errors.js';
import type { GraphqlCall } from './operation.js';
import type { GraphqlOptions } from './options.js';
import { Watchers } from './watchers.js';

export interface GraphqlTransport extends Transport {
  readonly connection: Connection;
}

/** The transport of a GraphQL source. */
export function connectGraphql(context: SourceContext<GraphqlOptions>): GraphqlTransport {
  const connection = new Connection(context);
  const watchers = new Watchers(connection);
  const { apollo, stores, sockets } = connection;
  return {
    connection,
    call: (call: GraphqlCall) => (call.operation.kind === 'write' ? connection.mutate(call) : connection.query(call)),
    stream: (call: GraphqlCall) => subscribe(connection, call),
    watch: (call: GraphqlCall, observer) => watchers.watch(call, observer),
    follow: (call: GraphqlCall, ...listening) => watchers.follow(withWireArguments(call), ...listening),
    identify: (value) => (isRecord(value) ? apollo.cache.identify(value as StoreObject) : undefined),
    invalidate: () => stores.invalidate(),
    async clear() {
      sockets?.close();
      // `clearStore` also cancels Apollo's own queries, but empties the cache only a moment later.
      stores.reset();
      await apollo.clearStore();
    },
    dispose() {
      sockets?.close();
      if (!context.options.apollo) apollo.stop();
    },
  };
}

function withWireArguments<Given extends Call>(call: Given): Given {
  const { args, source } = call.operation;
  return args && source.conversions ? { ...call, args: source.conversions.toWire(args, call.args) } : call;
}

/** Each event reaches the cache as it arrives, and waits for the reader in turn. */
async function* subscribe(connection: Connection, call: GraphqlCall): AsyncIterable<unknown> {
  const store = connection.stores.forWrite(call);
  const variation = variationKey(call.options);
  const waiting: unknown[] = [];
  let outcome: { error?: unknown } | undefined;
  let wake: (() => void) | undefined;
  const end = (how: { error?: unknown }): void => {
    outcome ??= how;
    wake?.();
  };
  const next = (result: GraphqlResult): void => {
    if (outcome || call.session.signal.aborted) return end({});
    try {
      const { value, storable, isPartial } = connection.accept(call, result);
      if (storable && !isPartial && variationKey(call.options) === variation) store.storeEvent(call, storable.data);
      waiting.push(value);
      wake?.();
    } catch (error) {
      end({ error });
    }
  };

  const subscription = connection
    .execute(call)
    .subscribe({ next, error: (error) => end({ error }), complete: () => end({}) });
  const release = onAbort(call.options.signal, () => {
    subscription.unsubscribe();
    end({});
  });
  try {
    while (waiting.length > 0 || !outcome) {
      if (waiting.length > 0) yield waiting.shift();
      else await new Promise<void>((resolve) => (wake = resolve));
    }
    if ('error' in outcome) throw outcome.error;
  } finally {
    release();
    subscription.unsubscribe();
  }
}
