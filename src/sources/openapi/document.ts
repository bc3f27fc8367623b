import type { Place } from '../../base/diagnostic.js';

/** A value of a spec, with its location. */
export interface Node {
  value: unknown;
  file: string;
  /** A JSON pointer into that file, without its `#`. */
  pointer: string;
}

/** An OpenAPI document with the files it refers to, as they are written. */
export interface SpecDocument {
  /** The dialect of its schemas: Swagger 2's are read as 3.0's. */
  version: '3.0' | '3.1' | '3.2';
  swagger: boolean;
  root: Node;
  /** The named schemas: `components/schemas`, or Swagger's `definitions`. */
  schemas: Node;
  /** What a `$ref` standing at `from` points to: one step. Throws an `InputError` where it cannot be followed. */
  resolve(ref: string, from: Node): Node;
  /** With line and column. A node that has no value gets the place of its nearest ancestor. */
  placeOf(node: Node): Place;
}
