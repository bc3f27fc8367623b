import type { ResponseInfo } from './options.js';
import type { Call } from './transport.js';

/** A text, a `Blob`, or a stream, which has no size. */
type Body = string | (object & { readonly size?: number });

/**
 * Tells a call of its final response, also a failed one.
 * @param body Absent where it was not read as a whole.
 */
export function noteResponse(call: Call, { status, headers, url }: ResponseInfo, body?: Body): void {
  const { onEvent, onResponse } = call.options;
  call.status = status;
  if (onEvent) call.sizeBytes = sizeOf(body);
  reportDeprecation(call, headers);
  onResponse?.({ status, headers: new Headers(headers), ...(url && { url }) });
}

/** Gives a call one `deprecation` event at most, so that the events count the calls. */
export function reportDeprecation(call: Call, headers?: Headers): void {
  if (!call.options.onEvent || call.isDeprecationReported) return;
  const inSchema = call.operation.deprecated === true;
  const deprecation = headers?.get('deprecation') ?? undefined;
  const sunset = headers?.get('sunset') ?? undefined;
  if (!inSchema && deprecation === undefined && sunset === undefined) return;
  call.isDeprecationReported = true;
  call.emit({ type: 'deprecation', inSchema, deprecation, sunset });
}

function sizeOf(body: Body | undefined): number | undefined {
  return typeof body === 'string' ? new Blob([body]).size : body?.size;
}
