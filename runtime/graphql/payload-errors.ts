// Refusals that a mutation reports inside `data`, with a 200 and no `errors`.
import { callError } from '../core/call.js';
import type { DataError, DataErrorKind, FieldError } from '../core/errors.js';
import { isPresent, isRecord, memberOf, ownValue } from '../core/values.js';
import type { GraphqlResult } from './errors.js';
import type { GraphqlCall, GraphqlOperation } from './operation.js';

/** By the key of a root field: the fields of its payload that hold errors, and the types that are errors. */
export type PayloadErrorPlaces = Readonly<
  Record<string, { readonly fields: readonly string[]; readonly types: readonly string[] }>
>;

/** An error field gives `VALIDATION` and an error type `BUSINESS_RULE`, unless `errorKinds` has its code or its type. */
export function payloadErrors(places: PayloadErrorPlaces): NonNullable<GraphqlOperation['findError']> {
  return (call, result) => {
    for (const [key, { fields, types }] of Object.entries(places)) {
      const payload = memberOf(result.data, key);
      if (types.includes(String(memberOf(payload, '__typename')))) {
        return refusal(call, 'BUSINESS_RULE', [payload], result);
      }
      const errors = fields.flatMap((field) => memberOf(payload, field)).filter(isPresent);
      if (errors.length > 0) return refusal(call, 'VALIDATION', errors, result);
    }
    return undefined;
  };
}

function refusal(
  call: GraphqlCall,
  usual: DataErrorKind,
  errors: readonly unknown[],
  result: GraphqlResult,
): DataError {
  const [first] = errors;
  const { errorKinds } = call.options;
  const typename = String(memberOf(first, '__typename'));
  const code = codeOf(first) ?? (usual === 'BUSINESS_RULE' ? typename : undefined);
  const kind = ownValue(errorKinds, code ?? '') ?? ownValue(errorKinds, typename) ?? usual;
  const fieldErrors = errors.flatMap((error) => fieldErrorOf(error) ?? []);
  return callError(call, kind, messageOf(first) ?? `${call.operation.name} was refused.`, {
    status: call.status,
    code,
    body: result,
    fieldErrors: fieldErrors.length > 0 ? fieldErrors : undefined,
  });
}

function fieldErrorOf(error: unknown): FieldError | undefined {
  const field = [partOf(error, 'field') ?? partOf(error, 'path') ?? []].flat().join('.');
  const [message, code] = [messageOf(error), codeOf(error)];
  return field && message ? { field, message, ...(code && { code }) } : undefined;
}

function messageOf(error: unknown): string | undefined {
  return typeof error === 'string' ? error : (partOf(error, 'message')?.toString() ?? codeOf(error));
}

function codeOf(error: unknown): string | undefined {
  return (partOf(error, 'errorCode') ?? partOf(error, 'code'))?.toString();
}

/** Where the members of a union give a field different types, it has an alias such as `takenErrorCode`. */
function partOf(error: unknown, name: string): NonNullable<unknown> | undefined {
  if (!isRecord(error)) return undefined;
  const alias = `${String(error['__typename'])}${name}`.replace(/_/g, '').toLowerCase();
  const key = Object.keys(error).find((each) => each === name || each.toLowerCase() === alias);
  return memberOf(error, key ?? name) ?? undefined;
}
