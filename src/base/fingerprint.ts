import { hash } from 'node:crypto';

/** A short digest that tells texts apart. A text and its UTF-8 bytes have the same one. */
export function fingerprint(text: string | Buffer): string {
  return hash('sha256', text, 'hex').slice(0, 16);
}
