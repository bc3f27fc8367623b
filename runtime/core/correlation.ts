import { asksForDataCache, mayBePrerendered, mayUseDataCache } from './next-js.js';
import type { SharedOptions } from './options.js';
import { pageUrl, sameOrigin } from './origin.js';
import type { Call } from './transport.js';

let countedIds = 0;

/** The id that the app gives a call, or else a new one. */
export function correlationIdFor(call: Pick<Call, 'operation' | 'options'>): string {
  const { correlationId, correlation } = call.options;
  return correlationId ?? (correlation || undefined)?.id?.() ?? (mayBePrerendered(call) ? countedId() : randomId());
}

/** The moment at which the process began, to a microsecond, sets its ids apart from those of others. */
function countedId(): string {
  return `${Math.round(performance.timeOrigin * 1000).toString(36)}-${++countedIds}`;
}

/** Pages that are not served over HTTPS have no `randomUUID`. */
function randomId(): string {
  return globalThis.crypto?.randomUUID?.() ?? Date.now().toString(36) + Math.random().toString(36).slice(2);
}

export function correlationHeader({ correlation }: Pick<SharedOptions, 'correlation'>): string {
  return (correlation || undefined)?.header?.toLowerCase() ?? 'x-correlation-id';
}

export function sendsCorrelationId(call: Call, url: string): boolean {
  const { correlation, correlationId } = call.options;
  if (correlation === false || asksForDataCache(call)) return false;
  const isAppsOwn = correlationId !== undefined || correlation?.id !== undefined;
  if (!isAppsOwn && mayUseDataCache(call)) return false;
  // A browser would need another origin's permission for the header, so it goes there only on request.
  const page = pageUrl();
  return !page || correlation?.crossOrigin === true || sameOrigin(url, page);
}
