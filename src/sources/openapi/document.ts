import type { Place } from '../../base/diagnostic.js';

/** A value of a spec, and where it stands. */
export interface Node {
  value: unknown;
  file: string;
  /** A JSON pointer into that file, without its `#`. */
  pointer: string;
}

/** An OpenAPI document with the files it refers to. Swagger 2 is seen as 3.0. */
export interface SpecDocument {
  version: '3.0' | '3.1' | '3.2';
  root: Node;
  /** What a `$ref` standing at `from` points to: one step. Throws an `InputError` where it cannot be followed. */
  resolve(ref: string, from: Node): Node;
  /** With line and column, which may take a second parse: for errors, and for the warnings that are shown. */
  placeOf(node: Node): Place;
}
