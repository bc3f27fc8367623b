import type { Node } from '../../sources/openapi/document.js';
import type { Difference } from '../findings.js';

/** A value that a schema does not allow, and what the schema needs in order to allow it. */
export interface Mismatch extends Pick<Difference, 'kind' | 'path' | 'message'> {
  schema: Node;
  fix: Fix;
}

/** A change to a schema. */
export type Fix =
  | { to: 'allow-type' | 'allow-member'; value: unknown }
  /** The schema says nothing yet. */
  | { to: 'describe'; value: unknown }
  | { to: 'declare-fields'; value: Record<string, unknown> }
  | { to: 'make-optional'; name: string }
  | { to: 'drop-keywords'; keywords: string[] }
  /** An object whose tag, in `property`, picks none of a union's members. */
  | { to: 'add-variant'; value: Record<string, unknown>; property: string };
