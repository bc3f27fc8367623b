import { isContainer } from './json.js';

/** The message of anything thrown. `instanceof Error` would miss an error from another realm, such as a `vm` context. */
export function messageOf(error: unknown): string {
  return String(isContainer(error) && 'message' in error ? error.message : error);
}
