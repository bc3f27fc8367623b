import ts from 'typescript';
import type { Json } from '../../base/json.js';
import type { ArrayShape, ObjectShape, Property, Shape, UnionShape } from '../../model/shape.js';
import { propertiesOf, taggedMembers } from '../../model/shapes.js';
import { literal, stringLiteral, typeKey } from '../code/escape.js';
import type { Module } from '../code/module.js';
import type { ContractIndex } from './contract-index.js';
import { commentAndKeyOf, fromNode, toNode, type TypeSchema } from './openapi-typescript.js';
import { shapeDocs } from './shape-docs.js';
import { printType } from './type-printer.js';

const { factory } = ts;

/** The printer writes the name of a reference as it is, so this also serves for keywords. */
function typeReference(text: string): TypeSchema {
  return fromNode(factory.createTypeReferenceNode(text));
}

function unionOf(members: ts.TypeNode[]): TypeSchema {
  const flat = [...new Set(members.flatMap((member) => (ts.isUnionTypeNode(member) ? member.types : member)))];
  return fromNode(flat.length === 1 && flat[0] ? flat[0] : factory.createUnionTypeNode(flat));
}

/** Writes a shape's TypeScript type through openapi-typescript. */
export class TypeWriter {
  constructor(
    private readonly module: Module,
    private readonly contracts: ContractIndex,
    private readonly keepsPropertyOrder: boolean,
  ) {}

  write(shape: Shape): string {
    return printType(toNode(this.schema(shape)), commentAndKeyOf);
  }

  private schema = (shape: Shape): TypeSchema => {
    switch (shape.kind) {
      case 'null':
      case 'boolean':
      case 'string':
      case 'number':
      case 'integer':
        return { type: shape.kind };
      case 'unknown':
      case 'never':
      case 'bigint':
        return typeReference(shape.kind);
      case 'binary':
        return typeReference(this.module.global(shape.named ? 'File' : 'Blob'));
      case 'date':
        return typeReference(this.module.global('Date'));
      case 'ref':
        return typeReference(this.contracts.type(this.module, shape.name));
      case 'enum':
        return unionOf(shape.values.map((value) => factory.createTypeReferenceNode(literalType(value))));
      case 'array':
        return this.array(shape);
      case 'object':
        if (shape.bare === 'unknown') return typeReference('unknown');
        // Converted at once, and not with its parent: the library parses the path to every property, so deep paths are slow.
        return fromNode(toNode(this.object(shape)));
      case 'union':
        if (shape.members.some((member) => member.kind === 'object' && isTypedUnknown(member)))
          return typeReference('unknown');
        return unionOf(this.narrowedMembers(shape).map((member) => toNode(this.schema(member))));
      case 'intersection':
        return { allOf: shape.members.map(this.schema) };
    }
  };

  private array({ items, prefixItems, minItems = 0, maxItems = Infinity }: ArrayShape): TypeSchema {
    // openapi-typescript loses a level where the items are arrays or tuples, and has no optional tuple members.
    const rest = (): ts.TypeNode => factory.createArrayTypeNode(toNode(this.schema(items)));
    if (!prefixItems) return fromNode(rest());
    const members = prefixItems
      .map((item) => toNode(this.schema(item)))
      .map((node, index) => (index < minItems ? node : factory.createOptionalTypeNode(node)));
    if (items.kind !== 'never' && maxItems > members.length) members.push(factory.createRestTypeNode(rest()));
    return fromNode(factory.createTupleTypeNode(members));
  }

  private object(shape: ObjectShape): TypeSchema {
    const { properties } = shape;
    // These keys only set the order, and are never printed. JavaScript would move a name that is an integer to the front.
    const keyed = properties.map((property, index) => ({
      key: this.keepsPropertyOrder ? index : property.name,
      property,
    }));
    return {
      type: 'object',
      properties: Object.fromEntries(keyed.map(({ key, property }) => [key, this.property(property)])),
      required: keyed.filter(({ property }) => property.required).map(({ key }) => String(key)),
      additionalProperties: this.indexSignature(shape),
    };
  }

  private property(property: Property): TypeSchema {
    const schema = this.schema(property.shape);
    // An object without its optional `toString` still inherits that function, so the type has to allow it.
    const isInherited = !property.required && property.name in Object.prototype && !property.name.startsWith('__');
    const result = isInherited
      ? unionOf([schema, typeReference(`object[${stringLiteral(property.name)}]`)].map(toNode))
      : schema;
    result.commentAndKey = shapeDocs(property.shape) + typeKey(property.name);
    return result;
  }

  /** The type of the undeclared properties, or undefined where the type should not mention them. */
  private indexSignature({ properties, additional, patternProperties }: ObjectShape): TypeSchema | undefined {
    const others = [...(patternProperties ?? []).map(({ shape }) => shape), ...(additional ? [additional] : [])];
    const allowed = others.filter(({ kind }) => kind !== 'never');
    if (allowed.length === 0 && properties.length > 0) return undefined;
    if (allowed.length === 0) return typeReference(additional ? 'never' : 'unknown');
    if (!additional || allowed.some(isTypedUnknown)) return typeReference('unknown');
    // TypeScript demands that the declared properties fit the index signature too.
    const declared = properties.flatMap(({ shape, required }) => [
      ...this.supertypesOf(shape),
      ...(required ? [] : ['undefined']),
    ]);
    const written = allowed.map((shape) =>
      shape.kind === 'ref' ? this.contracts.type(this.module, shape.name) : shape.kind,
    );
    const extra = [...new Set(declared)].filter((text) => !written.includes(text));
    return unionOf([...allowed.map(this.schema), ...extra.map(typeReference)].map(toNode));
  }

  /** Short types that together include a shape's own, so that nothing large is written twice. */
  private supertypesOf(shape: Shape): string[] {
    if (shape.kind === 'union' || shape.kind === 'intersection')
      return shape.members.flatMap((each) => this.supertypesOf(each));
    if (isTypedUnknown(shape)) return ['unknown'];
    if (shape.kind === 'enum') return shape.values.map((value) => typeof value);
    return [shape.kind === 'object' || shape.kind === 'array' ? 'object' : this.write(shape)];
  }

  /** A member that does not itself declare its discriminator values gets them, so that checking the property narrows. */
  private narrowedMembers(union: UnionShape): Shape[] {
    const { discriminator } = union;
    if (!discriminator) return union.members;
    return taggedMembers(union, !discriminator.untagged).map((tagged, index) => {
      const member = union.members[index] ?? tagged;
      const own = propertiesOf(member, this.contracts.definitions).find(({ name }) => name === discriminator.property);
      const tags = discriminator.tags[index] ?? [];
      const declaresTags =
        own?.required && own.shape.kind === 'enum' && own.shape.values.every((value) => tags.includes(value));
      return declaresTags ? member : tagged;
    });
  }
}

function isTypedUnknown(shape: Shape): boolean {
  return shape.kind === 'unknown' || (shape.kind === 'object' && shape.bare === 'unknown');
}

function literalType(value: Json): string {
  if (typeof value !== 'object' || value === null) return literal(value);
  if (Array.isArray(value)) return `[${value.map(literalType).join(', ')}]`;
  const members = Object.entries(value).map(([key, member]) => `${typeKey(key)}: ${literalType(member)}`);
  return `{ ${members.join('; ') || '[key: string]: never'} }`;
}
