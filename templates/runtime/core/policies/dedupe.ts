import { abortable, onAbort } from '../abort.js';
import { identityOf, type Policy } from '../request.js';

interface Flight {
  readonly reply: Promise<unknown>;
  /** Absent where the first caller cannot abort, and so neither can the request. */
  readonly controller: AbortController | undefined;
  callers: number;
}

/**
 * Lets identical reads in flight share one request, which is cancelled only when all its callers have left.
 * It must come after whatever adds credentials. All callers get the same reply, so each must parse or copy it.
 */
export function dedupe(): Policy {
  const flights = new Map<string, Flight>();
  return async (request, next) => {
    const { call, signal, body = '', fetchOptions } = request;
    const { options } = call;
    const shareable = call.operation.kind === 'read' && options.dedupe !== false && typeof body === 'string';
    if (!shareable) return next(request);

    // A read that began before a write must not answer one that began after it.
    const terms = [call.context.revision, options.correlationId, options.timeoutMs, options.retry, fetchOptions];
    const key = `${JSON.stringify(terms)}${identityOf(request)}\n\n${body}`;
    let found = flights.get(key);
    if (!found) {
      const controller = signal && new AbortController();
      const reply = next(controller ? { ...request, signal: controller.signal } : request);
      flights.set(key, (found = { reply, controller, callers: 0 }));
    }
    const flight = found;
    const land = (): unknown => flights.get(key) === flight && flights.delete(key);
    flight.callers++;
    const release = onAbort(signal, (reason) => {
      if (--flight.callers > 0) return;
      land();
      flight.controller?.abort(reason);
    });
    try {
      return await abortable(flight.reply as ReturnType<typeof next>, signal);
    } finally {
      release();
      if (!signal?.aborted) land();
    }
  };
}
