import { abortable, onAbort } from '../abort.js';
import { type DataRequest, identityOf, type Policy } from '../request.js';

interface Flight {
  readonly request: DataRequest;
  /** The source's revision at take-off: a read that began before a write must not answer one that began after it. */
  readonly revision: number;
  readonly reply: Promise<unknown>;
  /** Absent where the first caller cannot abort, and so neither can the request. */
  readonly controller: AbortController | undefined;
  callers: number;
}

/** The options that shape a request beyond its URL, headers and body. */
const TERMS = ['correlationId', 'timeoutMs', 'retry', 'fetchOptions'] as const;

/**
 * Lets identical reads in flight share one request, which is cancelled only when all its callers have left.
 * It must come after whatever adds credentials. All callers get the same reply, so each must parse or copy it.
 */
export function dedupe(): Policy {
  const flights = new Map<string, Set<Flight>>();
  return async (request, next) => {
    const { call, url, signal, body = '' } = request;
    const { options, operation } = call;
    if (operation.kind !== 'read' || options.dedupe === false || typeof body !== 'string') return next(request);

    const { revision } = call.context;
    const key = url + body;
    const peers = flights.get(key) ?? new Set<Flight>();
    const isSame = (other: Flight): boolean =>
      other.revision === revision &&
      TERMS.every((term) => other.request.call.options[term] === options[term]) &&
      identityOf(other.request) === identityOf(request);
    const takeOff = (): Flight => {
      const controller = signal && new AbortController();
      const reply = next(controller ? { ...request, signal: controller.signal } : request);
      return { request, revision, reply, controller, callers: 0 };
    };
    const flight = [...peers].find(isSame) ?? takeOff();
    flights.set(key, peers.add(flight));
    flight.callers++;

    const land = (): void => {
      if (peers.delete(flight) && peers.size === 0) flights.delete(key);
    };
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
