// What a value says about the form that it can travel in.
import { reportIssues } from '../core/call.js';
import { isBlob, isNativeFile, type NativeFile } from '../core/files.js';
import type { Call } from '../core/transport.js';
import { isPresent } from '../core/values.js';
import type { RequestBody } from './operation.js';
import { isComposite } from './styles.js';
import { itemsOf } from './url.js';

/** A JSON Patch is a list of steps, and never an object (RFC 6902). */
export const isJsonPatch: (value: unknown) => boolean = Array.isArray;

export function holdsNoFile(value: unknown, multipart: RequestBody): boolean {
  const holdsNativeFile = ([name, field]: [string, unknown]): boolean =>
    itemsOf(field).some((item) => isNativeFilePart(multipart, name, item));
  return !holdsBlob(value) && !(isComposite(value) && Object.entries(value).some(holdsNativeFile));
}

export function isNativeFilePart({ files }: RequestBody, field: string, item: unknown): item is NativeFile {
  return (files === true || files?.includes(field) === true) && isNativeFile(item);
}

function holdsBlob(value: unknown): boolean {
  return isBlob(value) || (isComposite(value) && Object.values(value).some(holdsBlob));
}

/** A form is valid without what it cannot say, so the call goes on. But the server never learns of that edit. */
export function reportLostFields(call: Call, form: object): void {
  if (call.options.validation === 'off') return;
  const issues = Object.entries(form).flatMap(([name, field]) => {
    const lost = lostPartOf(field);
    return lost ? { path: ['body', name], message: `A form cannot carry ${lost}, so it is left out` } : [];
  });
  reportIssues(call, 'request', issues, false);
}

function lostPartOf(field: unknown): string | undefined {
  const items: unknown[] = Array.isArray(field) ? field : [field];
  if (items.includes(null)) return 'null';
  if (items.length === 0) return 'an empty list';
  return items.filter(isPresent).some((item) => !isBlob(item) && holdsBlob(item))
    ? 'a file inside an object'
    : undefined;
}
