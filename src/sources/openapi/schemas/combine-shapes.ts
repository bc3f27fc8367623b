import type { ObjectShape, Property, Shape } from '../../../model/shape.js';
import { objectOf } from '../../../model/shapes.js';
import { ANY, ARRAY, BOOLEAN, INTEGER, NULL, NUMBER, OBJECT, STRING, typeOfValue, type Types } from './json-types.js';

const TYPES_BY_KIND = {
  unknown: ANY,
  never: 0,
  null: NULL,
  boolean: BOOLEAN,
  integer: INTEGER,
  bigint: INTEGER,
  number: NUMBER,
  string: STRING,
  binary: STRING,
  date: STRING,
  array: ARRAY,
  object: OBJECT,
};

const ANNOTATIONS = new Set(['description', 'deprecated', 'default', 'examples', 'bare', 'namedValues']);

/** The keys by which a shape constrains a value, besides its kind. */
function constraintsOf(shape: Shape): string[] {
  return Object.keys(shape).filter((key) => key !== 'kind' && !ANNOTATIONS.has(key));
}

/** Whether a shape asks for a type and nothing else. */
export function isTypeOnly(shape: Shape): boolean {
  const constraints = constraintsOf(shape).join();
  switch (shape.kind) {
    case 'object':
      return constraints === 'properties' && shape.properties.length === 0;
    case 'array':
      return constraints === 'items' && shape.items.kind === 'unknown' && isTypeOnly(shape.items);
    case 'union':
      return constraints === 'members' && shape.members.every(isTypeOnly);
    default:
      return constraints === '' && !['binary', 'date', 'bigint'].includes(shape.kind);
  }
}

function isOpenObject(shape: Shape): shape is ObjectShape {
  return shape.kind === 'object' && constraintsOf(shape).join() === 'properties';
}

/** A property that is only listed as required does not count for the order. */
function isDescribed({ shape }: Property): boolean {
  return shape.kind !== 'unknown';
}

/** Builds unions and intersections in their simplest form. It never copies what a reference stands for. */
export class ShapeCombiner {
  constructor(
    private readonly typesOfDefinition: (name: string) => Types,
    private readonly keepsPropertyOrder: boolean,
  ) {}

  /** No value of another type is valid. */
  typesOf(shape: Shape): Types {
    switch (shape.kind) {
      case 'ref':
        return this.typesOfDefinition(shape.name);
      case 'enum':
        return shape.values.reduce<Types>((all, value) => all | typeOfValue(value), 0);
      case 'union':
        return shape.members.reduce((all, member) => all | this.typesOf(member), 0);
      case 'intersection':
        return shape.members.reduce((all, member) => all & this.typesOf(member), ANY);
      default:
        return TYPES_BY_KIND[shape.kind];
    }
  }

  intersect(shapes: Shape[]): Shape {
    if (shapes.length === 1 && shapes[0]) return shapes[0];
    const flat = shapes.flatMap((shape) => (shape.kind === 'intersection' && !shape.rules ? shape.members : [shape]));
    if (flat.some(({ kind }) => kind === 'never')) return { kind: 'never' };
    const members = this.mergeObjects(distinctReferences(flat));
    for (const bare of members.filter(isTypeOnly).reverse()) {
      const others = members.filter((member) => member !== bare);
      const isImplied = (this.typesOf({ kind: 'intersection', members: others }) & ~this.typesOf(bare)) === 0;
      if (isImplied) members.splice(members.indexOf(bare), 1);
    }
    const result =
      members.length > 1 ? { kind: 'intersection' as const, members } : (members[0] ?? { kind: 'unknown' });
    // `allOf: [{ $ref }, { description }]` is how 3.0 documents a reference.
    const description =
      result.description ?? flat.findLast((shape) => isTypeOnly(shape) && shape.description)?.description;
    return description === undefined ? result : { ...result, description };
  }

  union(shapes: Shape[], exactlyOne = false): Shape {
    if (shapes.length === 1 && shapes[0] && shapes[0].kind !== 'never') return shapes[0];
    const possible = shapes.filter(({ kind }) => kind !== 'never');
    if (possible.length < 2) return possible[0] ?? { kind: 'never' };
    if (exactlyOne && this.mayOverlap(possible)) return { kind: 'union', members: possible, exclusive: true };
    const isPlainUnion = (shape: Shape): boolean => constraintsOf(shape).join() === 'members';
    const flat = possible.flatMap((shape) => (shape.kind === 'union' && isPlainUnion(shape) ? shape.members : [shape]));
    if (flat.some((shape) => shape.kind === 'unknown' && !shape.rules)) return { kind: 'unknown' };
    const others = mergeEnums(distinctReferences(flat.filter(({ kind }) => kind !== 'null')));
    const members = [...others, ...flat.filter(({ kind }) => kind === 'null').slice(0, 1)];
    if (members.every(isTypeOnly) && this.typesOf({ kind: 'union', members }) === ANY) return { kind: 'unknown' };
    return members.length === 1 && members[0] ? members[0] : { kind: 'union', members };
  }

  private mayOverlap(shapes: Shape[]): boolean {
    const values = shapes.flatMap((shape) => (shape.kind === 'enum' ? shape.values : []));
    const areDistinct = values.every((value) => typeof value !== 'object') && new Set(values).size === values.length;
    let seen = 0;
    for (const shape of areDistinct ? mergeEnums(shapes) : shapes) {
      if (seen & this.typesOf(shape)) return true;
      seen |= this.typesOf(shape);
    }
    return false;
  }

  private mergeObjects(shapes: Shape[]): Shape[] {
    const objects = shapes.filter(isOpenObject);
    if (objects.length < 2) return shapes;
    const byName = Map.groupBy(
      objects.flatMap(({ properties }) => properties),
      ({ name }) => name,
    );
    const properties = [...byName].map(([name, same]): Property => ({
      name,
      shape: this.intersect(same.map(({ shape }) => shape)),
      required: same.some(({ required }) => required),
    }));
    const others = shapes.filter((shape) => !isOpenObject(shape));
    // The first is a part of the schema, and the others may only be what its `type` implies.
    const bare = properties.length === 0 && objects[0]?.bare;
    if (bare) return [...others, { kind: 'object', properties, bare }];
    if (!this.keepsPropertyOrder) return [...others, objectOf(properties)];
    const first = shapes.findIndex((shape) => isOpenObject(shape) && shape.properties.some(isDescribed));
    const position = first < 0 ? others.length : shapes.slice(0, first).filter((shape) => !isOpenObject(shape)).length;
    return [...others.slice(0, position), { kind: 'object', properties }, ...others.slice(position)];
  }
}

function distinctReferences(shapes: Shape[]): Shape[] {
  const seen = new Set<string>();
  return shapes.filter((shape) => {
    if (shape.kind !== 'ref' || shape.rules) return true;
    if (seen.has(shape.name)) return false;
    seen.add(shape.name);
    return true;
  });
}

function mergeEnums(shapes: Shape[]): Shape[] {
  const enums = shapes.filter((shape) => shape.kind === 'enum' && !shape.rules);
  if (enums.length < 2) return shapes;
  const values = [...new Set(enums.flatMap((shape) => (shape.kind === 'enum' ? shape.values : [])))];
  const namedValues = enums.flatMap((shape) => (shape.kind === 'enum' ? (shape.namedValues ?? []) : []));
  const merged: Shape = { kind: 'enum', values, ...(namedValues.length > 0 && { namedValues }) };
  return [...shapes.filter((shape) => !enums.includes(shape)), merged];
}
