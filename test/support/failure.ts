import type { DataError } from '../../runtime/index.js';

/** What a call rejects with. It fails where the call succeeds. */
export function failureOf(call: Promise<unknown>): Promise<DataError> {
  return call.then(
    (result) => Promise.reject(new Error(`The call gave ${JSON.stringify(result)} and did not fail.`)),
    (error: DataError) => error,
  );
}
