import { isRecord } from './values.js';

/** A file on a device, as React Native's `FormData` takes it and its pickers give it. */
export interface NativeFile {
  readonly uri: string;
  readonly name?: string | null | undefined;
  readonly type?: string | null | undefined;
}

export function isReactNative(): boolean {
  return globalThis.navigator?.product === 'ReactNative';
}

/** A `Blob` or `File`. It is told by its members, since each frame and test environment has classes of its own. */
export function isBlob(value: unknown): value is Blob {
  return isRecord(value) && 'size' in value && typeof value['slice'] === 'function';
}

/** Ask only where a file is expected: elsewhere an object with a `uri` is data. */
export function isNativeFile(value: unknown): value is NativeFile {
  return isReactNative() && isRecord(value) && typeof value['uri'] === 'string' && !isBlob(value);
}

export function isFile(value: unknown): boolean {
  return isBlob(value) || isNativeFile(value);
}

/**
 * Types React Native's file object as the `Blob` that a multipart field takes. The object itself is sent.
 * @example photos.addPhoto({ body: { photo: nativeFile({ uri, name: 'pier.jpg', type: 'image/jpeg' }) } });
 */
export function nativeFile(file: NativeFile): Blob {
  return file as NativeFile & Blob;
}

/** The name that a file has in a form. */
export function fileNameInForm(file: Blob & { readonly name?: string }): string {
  return file.name ?? 'blob';
}

/** A body as UTF-8 text. The `Blob` of jsdom and of React Native has no `text()`. */
export async function textOfBlob(blob: Blob): Promise<string> {
  if (typeof blob.text === 'function') return blob.text();
  const reader = new FileReader();
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsText(blob);
  });
}
