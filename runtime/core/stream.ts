import { throwIfAborted } from './abort.js';
import { abortWithSession, beginCall, endCall, failCall } from './call.js';
import type { DataClient } from './client.js';
import type { Operation } from './operation.js';
import type { CallOptions } from './options.js';

/**
 * The items of a stream or subscription. Nothing is sent until the first is asked for. Leaving the loop closes it, and
 * so does the end of the session, which ends the loop without an error.
 */
export async function* streamOperation<Args, Item>(
  client: DataClient,
  operation: Operation<Args, Item>,
  args?: Args,
  options?: CallOptions,
): AsyncGenerator<Item, void, undefined> {
  const [call, transport] = client.prepare(operation, args, options);
  const release = abortWithSession(call);
  let failed = false;
  try {
    beginCall(call);
    for await (const item of transport.stream(call)) {
      throwIfAborted(call.options.signal);
      yield item as Item;
      throwIfAborted(call.options.signal);
    }
    throwIfAborted(options?.signal);
  } catch (error) {
    if (call.session.signal.aborted && !options?.signal?.aborted && !call.refusal) return;
    failed = true;
    throw failCall(call, error);
  } finally {
    release();
    if (!failed) endCall(call);
  }
}
