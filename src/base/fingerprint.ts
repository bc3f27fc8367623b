import { hash } from 'node:crypto';

/** A short digest that tells texts apart. */
export function fingerprint(text: string): string {
  return hash('sha256', text, 'hex').slice(0, 16);
}
