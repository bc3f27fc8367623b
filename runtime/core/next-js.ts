// What Next.js needs of a call on its server: its control flow, its prerendering and its data cache.
import type { Operation } from './operation.js';
import type { RequestOptions } from './options.js';
import { isRecord, memberOf } from './values.js';

/** A digest of any other form marks an ordinary error that React has hidden from the browser. */
const CONTROL_FLOW_DIGEST = /^(NEXT_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE_REJECTION|BAILOUT_TO_CLIENT_SIDE_RENDERING)/;

/** Causes may form a circle. */
const MOST_CAUSES = 10;

/** As much of a call as is known before it has an id. */
interface PlannedCall {
  readonly operation: Pick<Operation, 'kind'>;
  readonly options: Pick<RequestOptions, 'fetchOptions'>;
}

/**
 * What `redirect()`, `notFound()`, `cookies()` or an uncached `fetch` threw in order to steer Next.js, if `thrown` is
 * that or was caused by it. It must reach Next.js as it is, so it is neither wrapped nor retried.
 */
export function controlFlowIn(thrown: unknown): object | undefined {
  let error = thrown;
  for (let depth = 0; isRecord(error) && depth < MOST_CAUSES; depth++, error = error['cause']) {
    const { digest, code, $$typeof } = error;
    const hasDigest = typeof digest === 'string' && CONTROL_FLOW_DIGEST.test(digest);
    if (hasDigest || code === 'NEXT_STATIC_GEN_BAILOUT' || $$typeof === Symbol.for('react.postpone')) {
      return error;
    }
  }
  return undefined;
}

/** Next.js marks the global scope when it replaces `fetch`, which it does before it renders. */
function isNextServer(): boolean {
  const runtime = memberOf(memberOf(memberOf(globalThis, 'process'), 'env'), 'NEXT_RUNTIME');
  return Boolean(runtime) || Symbol.for('next-patch') in globalThis;
}

/** `Date.now()`, which would fail a prerender. */
export function currentTime(): number {
  return isNextServer() ? Math.round(performance.timeOrigin + performance.now()) : Date.now();
}

/** Whether a call may be part of a prerender, which fails at any use of randomness or of the date. */
export function mayBePrerendered(call: PlannedCall): boolean {
  const isMeantForNext = call.options.fetchOptions?.next !== undefined || asksForDataCache(call);
  return call.operation.kind !== 'write' && (isMeantForNext || isNextServer());
}

/** Whether a read says that it is for the data cache, whose keys hold every header. */
export function asksForDataCache({ operation, options }: PlannedCall): boolean {
  const { cache, next } = options.fetchOptions ?? {};
  const hasLifetime = next?.revalidate === false || Number(next?.revalidate) > 0;
  return operation.kind === 'read' && cache !== 'no-store' && (cache === 'force-cache' || hasLifetime);
}

/** A route's own settings can send any read to the data cache, unless the read opts out. */
export function mayUseDataCache(call: PlannedCall): boolean {
  const { cache, next } = call.options.fetchOptions ?? {};
  const optsOut = cache === 'no-store' || cache === 'no-cache' || next?.revalidate === 0;
  return mayBePrerendered(call) && !optsOut;
}
