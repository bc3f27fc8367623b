import type { Definitions, Shape } from './shape.js';
import { propertiesOf, resolveShape } from './shapes.js';

/** The shapes that a value may take, with references followed and unions opened. */
export function alternativesOf(shapes: Shape[], definitions: Definitions): Shape[] {
  const found = new Set(shapes.map((shape) => resolveShape(shape, definitions)));
  for (const shape of found)
    if (shape.kind === 'union') for (const member of shape.members) found.add(resolveShape(member, definitions));
  return [...found].filter(({ kind }) => kind !== 'union');
}

/** What lies under each key in any of the shapes. The first item of a list lies under `0`. */
export function childrenByKey(shapes: Shape[], definitions: Definitions): Map<string, Shape[]> {
  const children = new Map<string, Shape[]>();
  const add = (key: string, shape: Shape): unknown => children.set(key, [...(children.get(key) ?? []), shape]);
  for (const shape of alternativesOf(shapes, definitions)) {
    if (shape.kind === 'array') add('0', shape.prefixItems?.[0] ?? shape.items);
    for (const property of propertiesOf(shape, definitions)) add(property.name, property.shape);
  }
  return children;
}

export interface Trail {
  /** As far as the shapes know them. */
  keys: string[];
  /** What the keys lead to. */
  shapes: Shape[];
  /** The part of the path that the shapes do not know. */
  rest: string[];
}

/** Follows a path with dots between its keys. A key may hold dots itself, as `@odata.nextLink` does. */
export function followPath(path: string, shapes: Shape[], definitions: Definitions): Trail {
  const trail: Trail = { keys: [], shapes, rest: path === '' ? [] : path.split('.') };
  while (trail.rest.length > 0) {
    const children = childrenByKey(trail.shapes, definitions);
    const prefixes = trail.rest.map((_, index) => trail.rest.slice(0, index + 1).join('.'));
    const key = prefixes.findLast((prefix) => children.has(prefix));
    if (key === undefined) break;
    trail.keys.push(key);
    trail.shapes = children.get(key) ?? [];
    trail.rest = trail.rest.slice(prefixes.indexOf(key) + 1);
  }
  return trail;
}

export function startsWith(keys: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((key, index) => keys[index] === key);
}
