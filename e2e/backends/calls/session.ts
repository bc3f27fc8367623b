// Copied into each library, beside the test that calls its server.
import { createDataClient, type DataError, isDataError } from './index';

export const LOGIN = { username: 'ada', password: 'secret' };
export const BYTES = [0x89, 0x50, 0x00, 0xff];
export const FILE = new File([new Uint8Array(BYTES)], 'photo.png', { type: 'image/png' });

/** Each list has the ids 1 to 25, and each filter leaves the even ones. */
export const ALL_IDS = Array.from({ length: 25 }, (_, index) => index + 1);
export const EVEN_IDS = ALL_IDS.filter((id) => id % 2 === 0);

export const session: { token?: string } = {};
/** The operations that the server has answered. */
export const called = new Set<string>();

/** It has no `baseUrl`: the address follows from where the spec was pulled. */
export const client = createDataClient({
  sources: { api: { auth: { token: () => session.token } } },
  onEvent: ({ type, operation, status }) => void (type !== 'start' && status && called.add(operation)),
});

export async function idsOf(rows: AsyncIterable<{ id?: number }>): Promise<unknown[]> {
  const ids = [];
  for await (const { id } of rows) ids.push(id);
  return ids;
}

export async function failureOf(call: Promise<unknown>): Promise<DataError> {
  const outcome = await call.catch((error: unknown) => error);
  if (!isDataError(outcome)) throw new Error(`The call should have failed, but gave ${JSON.stringify(outcome)}.`);
  return outcome;
}

/** The messages by field, as a form would show them. */
export async function formErrorsOf(call: Promise<unknown>): Promise<Record<string, string>> {
  const { kind, fieldErrors = [] } = await failureOf(call);
  if (kind !== 'VALIDATION') throw new Error(`The call should have failed with VALIDATION, not ${kind}.`);
  return Object.fromEntries(fieldErrors.map(({ field, message }) => [field, message]));
}

export async function bytesOf(file: unknown): Promise<number[]> {
  if (!(file instanceof Blob)) throw new Error(`The result should be a file, but is ${JSON.stringify(file)}.`);
  return [...new Uint8Array(await file.arrayBuffer())];
}
