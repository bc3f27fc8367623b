// A sample is found by a lazy search: each step offers candidates, the most plausible first.
import type { Definitions, Shape } from '../shape.js';

export type Candidates<Value = unknown> = Generator<Value, void, undefined>;

/** Where in a sample a value is wanted. */
export interface Position {
  /** The property or definition, whose name suggests a value. */
  name: string;
  /** Named in the message if no value is found. */
  path: string;
  /** The definitions that the enclosing values inline, for detecting a cycle. */
  ancestors: readonly string[];
  /** How many of the enclosing values inline a definition in place of using its sample. */
  inlineDepth: number;
}

/** What the builders of objects and arrays need from the search. */
export interface Search {
  readonly definitions: Definitions;
  readonly keepsPropertyOrder: boolean;
  /** Values that fit all the shapes. */
  values(shapes: readonly Shape[], position: Position): Candidates;
  fits(value: unknown, shape: Shape): boolean;
  /** The size up to which an optional property is filled in. */
  sizeLimitAt(position: Position): number;
}

export function inside(position: Position, key: string): Position {
  return { ...position, name: key, path: `${position.path}.${key}` };
}

/** The largest of the limits that are set, and at least `floor`. */
export function highest(limits: (number | undefined)[], floor = 0): number {
  return Math.max(floor, ...limits.filter((limit) => limit !== undefined));
}

/** The smallest of the limits that are set, or `Infinity`. */
export function lowest(limits: (number | undefined)[]): number {
  return Math.min(...limits.filter((limit) => limit !== undefined));
}
