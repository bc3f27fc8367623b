import { abortable, onAbort, throwIfAborted } from '../abort.js';
import { requestKey } from '../read-identity.js';
import type { DataRequest, Policy } from '../request.js';
import type { Call } from '../transport.js';

/** A request in flight, and how many callers wait for its reply. */
interface SharedRequest {
  /** The call that sent it. */
  readonly call: Call;
  /** The source's revision when it was sent: a read that began before a write must not answer one that began after. */
  readonly revision: number;
  readonly reply: Promise<unknown>;
  readonly controller: AbortController;
  callers: number;
}

/** The options that say how a request is sent, and not what it asks for. */
const SENDING_OPTIONS = ['correlationId', 'timeoutMs', 'retry', 'fetchOptions'] as const;

/**
 * Lets identical reads in flight share one request, which is cancelled only when all its callers have left.
 * It must come after whatever adds credentials. All callers get the same reply, so each must parse or copy it.
 */
export function dedupe(): Policy {
  const inFlight = new Map<string, SharedRequest[]>();

  function send(key: string, request: DataRequest, next: (signal: AbortSignal) => Promise<unknown>): SharedRequest {
    const { call } = request;
    const controller = new AbortController();
    const shared = { call, revision: call.context.revision, reply: next(controller.signal), controller, callers: 0 };
    inFlight.set(key, [...(inFlight.get(key) ?? []), shared]);
    return shared;
  }

  function remove(key: string, shared: SharedRequest): void {
    const others = inFlight.get(key)?.filter((other) => other !== shared) ?? [];
    if (others.length > 0) inFlight.set(key, others);
    else inFlight.delete(key);
  }

  return async (request, next) => {
    // A shared request has a signal of its own, and would be sent for a caller that has left.
    throwIfAborted(request.signal);
    if (!isShareable(request)) return next(request);
    const key = requestKey(request);
    const shared =
      inFlight.get(key)?.find((other) => canJoin(other, request.call)) ??
      send(key, request, (signal) => next({ ...request, signal }));
    shared.callers++;

    const stopListening = onAbort(request.signal, (reason) => {
      if (--shared.callers > 0) return;
      remove(key, shared);
      shared.controller.abort(reason);
    });
    try {
      return await abortable(shared.reply as ReturnType<typeof next>, request.signal);
    } finally {
      stopListening();
      if (!request.signal?.aborted) remove(key, shared);
    }
  };
}

function isShareable({ call, body = '' }: DataRequest): boolean {
  return call.operation.kind === 'read' && call.options.dedupe !== false && typeof body === 'string';
}

function canJoin(shared: SharedRequest, { context, options }: Call): boolean {
  return (
    shared.revision === context.revision && SENDING_OPTIONS.every((name) => shared.call.options[name] === options[name])
  );
}
