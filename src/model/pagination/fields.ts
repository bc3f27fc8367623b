import type { Operation } from '../operation.js';
import type { Definitions, Property, Shape } from '../shape.js';
import { coreOf, propertiesOf, resolveShape } from '../shapes.js';

/** What detection needs to know of an operation. */
export interface PagedOperation extends Pick<Operation, 'name' | 'id' | 'kind' | 'protocol'> {
  args?: Shape;
  /** What a call gives: the response body, or the value of the single root field. */
  result?: Shape;
  definitions: Definitions;
  /** Whether the response declares a `Link` header. */
  linkHeader?: boolean;
}

/** A value inside the arguments or the result. */
export interface Field {
  /** With dots between its keys; empty for the whole. */
  path: string;
  /** The last key in lower case without punctuation, so that `per_page` and `perPage` are one. */
  word: string;
  depth: number;
  shape: Shape;
}

export function wholeOf(shape: Shape): Field {
  return { path: '', word: '', depth: 0, shape };
}

/** Looks into shapes, through references, nullability and composition. */
export class Fields {
  constructor(private readonly definitions: Definitions) {}

  /** The fields directly inside a field. Those of a union are the ones of any member. */
  inside({ path, depth, shape }: Field): Field[] {
    const byName = new Map<string, Property>();
    for (const alternative of this.alternatives(shape))
      for (const property of propertiesOf(alternative, this.definitions))
        if (!byName.has(property.name)) byName.set(property.name, property);
    return [...byName.values()].map(({ name, shape }) => ({
      path: path === '' ? name : `${path}.${name}`,
      word: name.toLowerCase().replace(/[^a-z\d]/g, ''),
      depth: depth + 1,
      shape,
    }));
  }

  /** The field at a dotted path, in which a key may itself hold dots, as `@odata.nextLink` does. */
  at(from: Field, path: string): Field | undefined {
    if (path === from.path) return from;
    const step = this.inside(from).findLast((field) => `${path}.`.startsWith(`${field.path}.`));
    return step && this.at(step, path);
  }

  /** One item of a list; undefined for anything else. */
  itemOf({ shape }: Field): Field | undefined {
    const list = this.parts(shape).find((part) => part.kind === 'array');
    return list && wholeOf(list.items);
  }

  is(field: Field, ...kinds: Shape['kind'][]): boolean {
    return this.parts(field.shape).some((part) => kinds.includes(part.kind));
  }

  /** The field's own shape and those it is composed of. */
  parts(shape: Shape, seen = new Set<Shape>()): Shape[] {
    if (seen.has(shape)) return [];
    seen.add(shape);
    if (shape.kind === 'ref') return [shape, ...this.parts(resolveShape(shape, this.definitions), seen)];
    if (shape.kind !== 'union' && shape.kind !== 'intersection') return [shape];
    return [shape, ...shape.members.flatMap((member) => this.parts(member, seen))];
  }

  private alternatives(shape: Shape): Shape[] {
    const inner = coreOf(shape, this.definitions);
    return inner.kind === 'union' ? inner.members : [inner];
  }
}
