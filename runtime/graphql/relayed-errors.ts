import type { DataErrorDetails, DataErrorKind } from '../core/errors.js';
import type { Call } from '../core/transport.js';
import { isRecord, ownValue } from '../core/values.js';

const KINDS = `NETWORK TIMEOUT UNAUTHENTICATED FORBIDDEN NOT_FOUND CONFLICT VALIDATION BUSINESS_RULE RATE_LIMITED SERVER
  INVALID_REQUEST INVALID_RESPONSE UNKNOWN`;

/**
 * The failure of a REST call that a generated BFF made for the caller. Its `code` is the kind, and `rest` holds the
 * status, the server's own code and the issues. So the error is the one that the same call would have given directly.
 */
export function relayedError(
  { options: { errorKinds } }: Call,
  { code: kind, rest }: Readonly<Record<string, unknown>>,
): { kind: DataErrorKind; details: DataErrorDetails } | undefined {
  if (!isRecord(rest) || !KINDS.split(/\s+/).includes(String(kind))) return undefined;
  const status = typeof rest['status'] === 'number' ? rest['status'] : undefined;
  const code = typeof rest['code'] === 'string' ? rest['code'] : undefined;
  const issues = Array.isArray(rest['issues']) ? rest['issues'] : undefined;
  const chosen = ownValue(errorKinds, code ?? '') ?? ownValue(errorKinds, String(status));
  return { kind: chosen ?? (kind as DataErrorKind), details: { status, code, ...(issues && { issues }) } };
}
