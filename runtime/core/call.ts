import type * as z from 'zod';
import { throwIfAborted } from './abort.js';
import { DataError, type DataErrorDetails, type DataErrorKind, isDataError } from './errors.js';
import { DEEPEST_NESTING, isTooDeep } from './nesting.js';
import { controlFlowIn } from './next-js.js';
import { redact } from './redact.js';
import { reportDeprecation } from './responses.js';
import { signalWithin } from './session.js';
import type { Call } from './transport.js';
import { type Direction, validate, type ValidationIssue } from './validation/validate.js';

/** A `DataError` that says which call it belongs to, and holds none of its credentials. */
export function callError(call: Call, kind: DataErrorKind, message: string, details?: DataErrorDetails): DataError {
  const { operation, correlationId, secrets } = call;
  // It is left as it is, for `failCall` to throw on.
  const controlFlow = controlFlowIn(details?.cause);
  return new DataError(kind, redact(message, secrets), {
    source: operation.source.name,
    operation: operation.name,
    correlationId,
    ...redact({ ...details }, secrets),
    ...(controlFlow && { cause: controlFlow }),
  });
}

/** Anything that was thrown, as a `DataError` of this call. */
export function toDataError(call: Call, error: unknown, kind: DataErrorKind = 'UNKNOWN'): DataError {
  if (!isDataError(error)) return callError(call, kind, (error as Error)?.message ?? String(error), { cause: error });
  return error.correlationId ? error : callError(call, error.kind, error.message, error);
}

/** Makes the call's signal abort when its session ends. Call the function it returns when the call is over. */
export function abortWithSession(call: Call): () => void {
  const { signal, release } = signalWithin(call.session, call.options.signal);
  call.options = { ...call.options, signal };
  return release;
}

/** Emits `start`, then completes and validates the arguments and puts them in their wire form. */
export function beginCall(call: Call): void {
  call.emit({ type: 'start' });
  // A stream may never end, and a subscription has no response.
  if (call.operation.kind === 'stream') reportDeprecation(call);
  throwIfAborted(call.options.signal);
  const { args: schema, shared, source } = call.operation;
  if (!schema) return;
  if (isTooDeep(call.args)) throw tooDeepError(call, 'request');
  if (shared) call.args = shared.fill(call);
  check(call, schema, call.args, 'request');
  if (source.conversions) call.args = source.conversions.toWire(schema, call.args) as Call['args'];
}

export function endCall(call: Call): void {
  reportDeprecation(call);
  call.emit({ type: 'end', sizeBytes: call.sizeBytes });
}

/** Emits `failure`, and gives what the caller is to get: a `DataError`, an abort's reason, or Next.js's control flow. */
export function failCall(call: Call, thrown: unknown): unknown {
  const { signal } = call.options;
  reportDeprecation(call);
  const isRefused = call.refusal !== undefined && call.session.signal.aborted;
  const controlFlow = controlFlowIn(thrown);
  if (controlFlow || (signal?.aborted && !isRefused)) {
    call.emit({ type: 'failure', aborted: true });
    return controlFlow ?? signal?.reason;
  }
  const error = toDataError(call, isRefused ? call.refusal : thrown);
  call.status = error.status;
  call.emit({ type: 'failure', aborted: false, error });
  return error;
}

/** A parsed value with its dates and big integers, where the source has any. */
export function fromWire({ operation }: Call, schema: z.ZodType, wireValue: unknown): unknown {
  return operation.source.conversions?.fromWire(schema, wireValue) ?? wireValue;
}

/** A parsed response value as the caller is to get it: converted, and validated in the call's mode. */
export function acceptResult(call: Call, schema: z.ZodType, wireValue: unknown): unknown {
  const value = fromWire(call, schema, wireValue);
  check(call, schema, value, 'response');
  return value;
}

/** @param problem Follows the operation's name in the message. */
export function invalidError(call: Call, direction: Direction, problem: string, details?: DataErrorDetails): DataError {
  const kind = direction === 'request' ? 'INVALID_REQUEST' : 'INVALID_RESPONSE';
  const message = `Invalid ${direction} of ${call.operation.name}${problem}`;
  return callError(call, kind, message, { status: call.status, ...details });
}

export function tooDeepError(call: Call, direction: Direction): DataError {
  return invalidError(call, direction, `: nested too deeply, beyond ${DEEPEST_NESTING} levels`);
}

function check(call: Call, schema: z.ZodType, value: unknown, direction: Direction): void {
  const { errors, warnings } = validate(schema, value, call.options.validation ?? 'tolerant', direction);
  reportIssues(call, direction, errors, true);
  reportIssues(call, direction, warnings, false);
}

/** For REST only: a GraphQL schema takes no overlay. */
const WRONG_SPEC_REMEDY =
  '. If the spec is wrong, correct it with "overlays" in data-layer.json; `nx-data-layer verify --write` writes one ' +
  'from recorded traffic (docs/corrections.md in nx-data-layer).';

/** Fails the call over violations of the schema, or lets them pass with an event. */
export function reportIssues(call: Call, direction: Direction, issues: ValidationIssue[], fatal: boolean): void {
  const [first] = issues;
  if (!first) return;
  if (!fatal) return call.emit({ type: 'validation-warning', direction, issues });
  const place = first.path.length > 0 ? ` at ${first.path.join('.')}` : '';
  const remedy = direction === 'response' && 'responses' in call.operation ? WRONG_SPEC_REMEDY : '';
  throw invalidError(call, direction, `${place}: ${first.message}${remedy}`, { issues });
}
