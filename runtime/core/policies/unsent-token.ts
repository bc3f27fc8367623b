import type { Call } from '../transport.js';
import { isRecord } from '../values.js';

/** An argument such as these makes a call a login or a renewal, whose 401 is about that argument. */
const CREDENTIAL_ARGUMENT = /^(pass|pwd|otp|(?:id_?|refresh_?|access_?)?token$|code$|credential)|password|secret/i;

const reasons = /* @__PURE__ */ new WeakMap<Call, string>();

/** Records why a request goes without `auth.token`, in case the server then asks for credentials. */
export function noteUnsentToken(call: Call, reason: string): void {
  if (call.options.auth && call.options.auth.token) reasons.set(call, reason);
}

/** The sentence to add to a 401, where a configured token was not sent. */
export function explainUnsentToken(call: Call): string | undefined {
  const reason = reasons.get(call);
  const { body } = call.args;
  const isLogin = isRecord(body) && Object.keys(body).some((name) => CREDENTIAL_ARGUMENT.test(name));
  return reason && !isLogin ? `auth.token was not sent: ${reason}.` : undefined;
}
