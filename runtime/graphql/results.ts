import { acceptResult, callError, fromWire, tooDeepError } from '../core/call.js';
import type { DataError } from '../core/errors.js';
import { isTooDeep } from '../core/nesting.js';
import type { ResponseInfo } from '../core/options.js';
import { validate } from '../core/validation/validate.js';
import { isRecord, memberOf } from '../core/values.js';
import { type GraphqlResult, resultError } from './errors.js';
import type { GraphqlCall } from './operation.js';
import { copyOf } from './values.js';

export interface Accepted {
  /** What the call gives. */
  readonly value: unknown;
  /** The result to store. Absent where it is unsound, or where the call stores nothing. */
  readonly storable?: GraphqlResult | undefined;
  /** Set where it came with errors. It is stored only for a watcher. */
  readonly isPartial: boolean;
}

/** Checks a server's result. One with errors fails, unless the caller has asked for partial data and there is some. */
export function accept(call: GraphqlCall, result: GraphqlResult, response?: ResponseInfo): Accepted {
  const { operation, options } = call;
  const { data } = result;
  // A socket or a link of the app's gives a result that is parsed already.
  if (isTooDeep(result)) throw tooDeepError(call, 'response');
  const error = resultError(call, result, response);
  let failure: DataError | undefined;
  if (error) {
    const partial = isRecord(data) ? (valueOf(call, data) ?? undefined) : undefined;
    if (partial === undefined) throw error;
    failure = callError(call, error.kind, error.message, { ...error, data: partial });
    if (!options.onPartial) throw failure;
  }

  if (!isRecord(data)) throw callError(call, 'INVALID_RESPONSE', `The answer to ${operation.name} has no data.`);
  const refusal = operation.findError?.(call, result);
  if (refusal) throw refusal;
  const checked = acceptResult(call, operation.data, copyOf(data));
  const isUnsound =
    options.validation === 'warn' && validate(operation.data, checked, 'tolerant', 'response').errors.length > 0;
  if (failure) options.onPartial?.(failure);
  return {
    value: rootValue(call, checked),
    isPartial: failure !== undefined,
    storable: isUnsound || options.fetchPolicy === 'no-cache' ? undefined : result,
  };
}

/** What a call gives for a `data` object in its wire form. */
export function valueOf(call: GraphqlCall, data: unknown): unknown {
  return rootValue(call, fromWire(call, call.operation.data, copyOf(data)));
}

/** A `data` object in the form that the cache holds. */
export function toWireData({ operation }: GraphqlCall, data: unknown): unknown {
  return operation.source.conversions?.toWire(operation.data, data) ?? data;
}

/** The `data` object around what a call gives. */
export function dataAround({ operation }: GraphqlCall, value: unknown): unknown {
  return operation.rootKey === undefined ? value : { [operation.rootKey]: value };
}

function rootValue({ operation }: GraphqlCall, data: unknown): unknown {
  return operation.rootKey === undefined ? data : memberOf(data, operation.rootKey);
}
