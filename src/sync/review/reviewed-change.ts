import type { ApiChange } from '../../model/changes/change.js';
import type { CallSite } from '../../usage/call-site.js';

/** In a library's folder. */
export const ACCEPTED_FILE = 'data-layer.accepted.json';

/** A change, with what is known of it where callers were looked for. */
export interface ReviewedChange extends ApiChange {
  usedBy?: CallSite[];
  accepted?: boolean;
}

export interface GateOptions {
  failOnBreaking?: boolean;
  /** Fails on those breaking changes only whose method has a caller. */
  onlyUsed?: boolean;
}

/** The changes that fail a run. */
export function failingChanges(changes: readonly ReviewedChange[], gate: GateOptions): ReviewedChange[] {
  const open = changes.filter(({ breaking, accepted }) => breaking && !accepted);
  if (gate.onlyUsed) return open.filter(({ usedBy }) => usedBy?.length !== 0);
  return gate.failOnBreaking ? open : [];
}
