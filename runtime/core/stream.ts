import { throwIfAborted } from './abort.js';
import { beginCall, endCall, failCall } from './call.js';
import type { DataClient } from './client.js';
import type { Operation } from './operation.js';
import type { CallOptions } from './options.js';

/** The items of a stream or subscription. Nothing is sent until the first is asked for; leaving the loop closes it. */
export async function* streamOperation<Args, Item>(
  client: DataClient,
  operation: Operation<Args, Item>,
  args?: Args,
  options?: CallOptions,
): AsyncGenerator<Item, void, undefined> {
  const [call, transport] = client.prepare(operation, args, options);
  let failed = false;
  try {
    beginCall(call);
    for await (const item of transport.stream(call)) {
      yield item as Item;
      throwIfAborted(options?.signal);
    }
    throwIfAborted(options?.signal);
  } catch (error) {
    failed = true;
    throw failCall(call, error);
  } finally {
    if (!failed) endCall(call);
  }
}
