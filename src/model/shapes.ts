import { sortedBy } from '../base/order.js';
import type {
  Definition,
  Definitions,
  Evaluated,
  ObjectShape,
  Property,
  RefShape,
  Rule,
  Shape,
  UnionShape,
} from './shape.js';

export function refTo(name: string): RefShape {
  return { kind: 'ref', name };
}

/** With its properties sorted by name. */
export function objectOf(properties: Iterable<Property>): ObjectShape {
  return { kind: 'object', properties: sortedBy(properties, (property) => property.name) };
}

export function nullable(shape: Shape): Shape {
  return { kind: 'union', members: [shape, { kind: 'null' }] };
}

/** Any value that does not fit the shape. */
export function not(shape: Shape): Shape {
  return { kind: 'unknown', rules: [{ kind: 'not', shape }] };
}

/** Follows references until it reaches a shape that says something itself. */
export function resolveShape(shape: Shape, definitions: Definitions): Shape {
  while (shape.kind === 'ref') {
    const definition = definitions.get(shape.name);
    if (!definition) throw new Error(`The model has no definition of ${shape.name}.`);
    shape = definition.shape;
  }
  return shape;
}

/** The shape without its null member. */
export function withoutNull(shape: Shape): Shape {
  if (shape.kind !== 'union' || shape.discriminator) return shape;
  const members = shape.members.filter((member) => member.kind !== 'null');
  const [only] = members;
  return only && members.length === 1 ? only : { ...shape, members };
}

/** The properties of an object, also where it is referred to, nullable or composed of several. */
export function propertiesOf(shape: Shape, definitions: Definitions): Property[] {
  return sortedBy(propertiesInOrder(shape, definitions), (property) => property.name);
}

/** The same, in the order that the shape has them in. */
export function propertiesInOrder(shape: Shape, definitions: Definitions): Property[] {
  const byName = new Map<string, Property>();
  const seen = new Set<Shape>();
  const collect = (part: Shape): void => {
    if (seen.has(part)) return;
    seen.add(part);
    const inner = withoutNull(resolveShape(part, definitions));
    if (inner.kind === 'ref') collect(inner);
    if (inner.kind === 'intersection') inner.members.forEach(collect);
    if (inner.kind !== 'object') return;
    for (const property of inner.properties) {
      const earlier = byName.get(property.name);
      byName.set(property.name, earlier ? combineProperties(earlier, property) : property);
    }
  };
  collect(shape);
  return [...byName.values()];
}

function combineProperties(a: Property, b: Property): Property {
  const members = [a.shape, b.shape].filter((shape) => shape.kind !== 'unknown' || shape.rules);
  const shape: Shape = members.length === 2 ? { kind: 'intersection', members } : (members[0] ?? a.shape);
  return { name: a.name, shape, required: a.required || b.required };
}

/** A union's members, each narrowed to its own discriminator values. */
export function taggedMembers({ members, discriminator }: UnionShape, required = true): Shape[] {
  if (!discriminator) return members;
  return members.map((member, index) => {
    const shape: Shape = { kind: 'enum', values: discriminator.tags[index] ?? [] };
    const tag = objectOf([{ name: discriminator.property, shape, required }]);
    return { kind: 'intersection', members: [member, tag] };
  });
}

/** The shapes directly inside a shape, those of its rules included. */
export function childrenOf(shape: Shape): Shape[] {
  const children = structuralChildren(shape);
  return shape.rules ? [...children, ...shape.rules.flatMap(ruleShapes)] : children;
}

function structuralChildren(shape: Shape): Shape[] {
  switch (shape.kind) {
    case 'array':
      return [...(shape.prefixItems ?? []), shape.items];
    case 'object': {
      const children = shape.properties.map((property) => property.shape);
      for (const entry of shape.patternProperties ?? []) children.push(entry.shape);
      if (shape.additional) children.push(shape.additional);
      return children;
    }
    case 'union':
    case 'intersection':
      return shape.members;
    default:
      return [];
  }
}

function ruleShapes(rule: Rule): Shape[] {
  if (rule.kind === 'dependentRequired') return [];
  if (rule.kind === 'conditional') return [rule.if, rule.then, rule.else].filter((shape) => shape !== undefined);
  return 'evaluated' in rule ? [rule.shape, ...evaluatedShapes(rule.evaluated)] : [rule.shape];
}

function evaluatedShapes({ contains = [], branches = [] }: Evaluated): Shape[] {
  const conditions = branches.flatMap(({ when, unless, evaluated }) => [when, unless, ...evaluatedShapes(evaluated)]);
  return [...contains, ...conditions.filter((shape) => shape !== undefined)];
}

/** The names of the definitions that a shape refers to directly. */
export function referencesOf(shape: Shape, found = new Set<string>()): Set<string> {
  if (shape.kind === 'ref') found.add(shape.name);
  for (const child of childrenOf(shape)) referencesOf(child, found);
  return found;
}

const directReferences = new WeakMap<Definition, readonly string[]>();

/** The same for a definition of a finished model. It is remembered, since several emitters ask. */
export function referencesOfDefinition(definition: Definition): readonly string[] {
  let names = directReferences.get(definition);
  if (!names) {
    names = [...referencesOf(definition.shape)];
    directReferences.set(definition, names);
  }
  return names;
}

/** Every shape of the definitions, at any depth. */
export function allShapesOf(definitions: Definitions): Shape[] {
  const shapes = [...definitions.values()].map(({ shape }) => shape);
  // The list grows during the loop.
  for (const shape of shapes) for (const child of childrenOf(shape)) shapes.push(child);
  return shapes;
}

/** Whether a value has another form in the app than on the wire. */
export function isConverted({ kind }: Shape): boolean {
  return kind === 'date' || kind === 'bigint';
}

/** What a shape is, apart from references and null. */
export function coreOf(shape: Shape, definitions: Definitions): Shape {
  return resolveShape(withoutNull(resolveShape(shape, definitions)), definitions);
}
