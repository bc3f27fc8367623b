import { hash } from 'node:crypto';

/** 64 bits: enough to notice a change, and short in the lock. */
const HEX_DIGITS = 16;

/** A short digest that tells texts apart. A text and its UTF-8 bytes have the same one. */
export function fingerprint(text: string | Buffer): string {
  return hash('sha256', text, 'hex').slice(0, HEX_DIGITS);
}
