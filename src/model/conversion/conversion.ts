import type { HttpOperation, Paging } from '../operation.js';
import type { MemberTest } from './members.js';

/** Gives a GraphQL operation the arguments and the result of a REST operation. The runtime has the same types. */
export interface Conversion {
  original: HttpOperation;
  /** The original's. */
  paging?: Paging;
  args?: ObjectMapping;
  /** Absent where the value is the same in both. */
  result?: Mapping;
  /** When the REST operation would have given no content. */
  empty?: 'always' | 'if-null';
}

export type Mapping =
  /** REST's value for each of GraphQL's. */
  | { enum: Record<string, string> }
  | { list: Mapping }
  | { union: (ObjectMapping & { when?: MemberTest })[] }
  /** REST has a plain list where GraphQL has this connection. */
  | { connection: string; nodes?: Mapping }
  | ObjectMapping;

export interface ObjectMapping {
  /** The `__typename`. */
  type?: string;
  /** By REST's key. */
  fields: Record<string, FieldMapping>;
}

export interface FieldMapping {
  /** GraphQL's key, where that is another. */
  as?: string;
  /** When REST leaves the field out: where GraphQL has null, or where `absentFields` lists it. */
  absent?: 'if-null' | 'if-listed';
  value?: Mapping;
}
