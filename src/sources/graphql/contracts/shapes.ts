import {
  getNullableType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  TypeNameMetaFieldDef,
  type GraphQLEnumType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLType,
} from 'graphql';
import { isJson } from '../../../base/json.js';
import type { ScalarType } from '../../../config/config.js';
import type { Definition, ObjectShape, Property, Shape } from '../../../model/shape.js';
import { nullable, objectOf, refTo } from '../../../model/shapes.js';
import { scalarShape, type Scalars } from '../scalars.js';
import { isFailure } from '../schema/failures.js';
import { byName, docsOf } from '../schema/types.js';
import type { ContractNames } from './names.js';
import type { ResultField, Selection } from './selection.js';

/** An argument, a variable or a field of an input type. */
export interface InputValue {
  name: string;
  type: GraphQLInputType;
  defaultValue?: unknown;
  description?: string | null;
  deprecationReason?: string | null;
}

/** Turns selections and inputs into shapes, and defines the enums and input types that they reach. */
export class ShapeBuilder {
  private readonly referred = new Set<GraphQLEnumType | GraphQLInputObjectType>();
  private readonly ownScalars = new Map<string, Definition>();

  constructor(
    private readonly names: ContractNames,
    private readonly scalars: Scalars,
    private readonly scalarTypes: Readonly<Record<string, ScalarType>>,
  ) {}

  refer(type: GraphQLEnumType | GraphQLInputObjectType): Shape {
    this.referred.add(type);
    return refTo(this.names.ofType(type.name));
  }

  /** The enums, input types and scalars that the shapes built so far refer to. */
  definitions(): Definition[] {
    const definitions: Definition[] = [];
    // The set grows during the loop.
    for (const type of this.referred) {
      const shape = isEnumType(type) ? enumShape(type) : this.ofInputObject(type);
      definitions.push({ name: this.names.ofType(type.name), shape: { ...shape, ...docsOf(type) } });
    }
    return [...definitions, ...this.ownScalars.values()];
  }

  ofInputs(values: readonly InputValue[]): ObjectShape {
    return objectOf(
      values.map((value) => {
        const { name, type, defaultValue } = value;
        const shape = { ...this.ofInput(type), ...docsOf(value), ...defaultOf(value) };
        return { name, shape, required: isNonNullType(type) && defaultValue === undefined };
      }),
    );
  }

  ofSelection(selection: Selection): Shape {
    if ('fragment' in selection) return refTo(this.names.ofFragment(selection.fragment).type);
    // A mock is of the first member, which should be a success.
    const variants = selection.variants.toSorted(
      (a, b) => Number(a.types.every(isFailure)) - Number(b.types.every(isFailure)),
    );
    const members = variants.map(({ types, fragment, fields }) =>
      fragment ? this.ofSelection({ fragment }) : this.ofFields(types, fields),
    );
    if (members.length < 2) return members[0] ?? { kind: 'never' };
    const tags = variants.map(({ types }) => types.map(({ name }) => name));
    return { kind: 'union', members, discriminator: { property: TypeNameMetaFieldDef.name, tags } };
  }

  ofFields(types: readonly GraphQLNamedType[], fields: readonly ResultField[]): ObjectShape {
    const typename: Shape = { kind: 'enum', values: types.map(({ name }) => name) };
    return objectOf(
      fields.map((selected): Property => {
        const shape = selected.field === TypeNameMetaFieldDef ? typename : this.ofField(selected);
        return { name: selected.key, shape, required: !selected.optional };
      }),
    );
  }

  private ofField({ field, selection, isEmpty }: ResultField): Shape {
    const inner = (type: GraphQLNamedType): Shape =>
      selection ? this.ofSelection(selection) : this.ofNamed(type, 'response');
    const type = getNullableType(field.type);
    if (!isEmpty) return { ...withListsAndNulls(field.type, inner), ...docsOf(field) };
    return isListType(type)
      ? { kind: 'array', items: withListsAndNulls(type.ofType, inner), maxItems: 0 }
      : { kind: 'null' };
  }

  private ofInput(type: GraphQLInputType, mayBeNull = !isNonNullType(type)): Shape {
    return withListsAndNulls(type, (named) => this.ofNamed(named, 'request'), mayBeNull);
  }

  private ofNamed(type: GraphQLNamedType, direction: 'request' | 'response'): Shape {
    if (isEnumType(type) || isInputObjectType(type)) return this.refer(type);
    const ownType = this.scalars.has(type.name) ? this.scalarTypes[type.name] : undefined;
    return ownType ? this.ofOwnScalar(type, ownType) : scalarShape(type.name, this.scalars, direction);
  }

  /** Its shape is that of the wire, which validators check and mocks follow. */
  private ofOwnScalar(type: GraphQLNamedType, ownType: ScalarType): Shape {
    const name = this.names.ofType(type.name);
    const wire = withListsAndNulls(type, () => scalarShape(type.name, this.scalars, 'response'), false);
    const examples = ownType.example === undefined ? {} : { examples: [ownType.example] };
    this.ownScalars.set(name, { name, ownType, shape: { ...wire, ...docsOf(type), ...examples } });
    return refTo(name);
  }

  private ofInputObject(type: GraphQLInputObjectType): Shape {
    const fields = byName(Object.values(type.getFields()));
    const closed = { additional: { kind: 'never' } } as const;
    if (!type.isOneOf) return { ...this.ofInputs(fields), ...closed };
    const members = fields.map((chosen): Shape => {
      const properties = fields.map(({ name }): Property => {
        if (name !== chosen.name) return { name, shape: { kind: 'never' }, required: false };
        return { name, shape: { ...this.ofInput(chosen.type, false), ...docsOf(chosen) }, required: true };
      });
      return { ...objectOf(properties), ...closed };
    });
    return members.length === 1 && members[0] ? members[0] : { kind: 'union', members };
  }
}

/** graphql-js gives objects without a prototype, which are made plain here. */
function defaultOf({ defaultValue }: InputValue): Pick<Shape, 'default'> {
  if (defaultValue === undefined) return {};
  const plain: unknown = JSON.parse(JSON.stringify(defaultValue));
  return isJson(plain) ? { default: plain } : {};
}

function enumShape(type: GraphQLEnumType): Shape {
  const namedValues = byName(type.getValues()).map((each) => ({ name: each.name, value: each.name, ...docsOf(each) }));
  return { kind: 'enum', values: namedValues.map(({ value }) => value), namedValues };
}

/** A named type's shape inside the lists and nullability of a type. */
export function withListsAndNulls(
  type: GraphQLType,
  ofNamed: (type: GraphQLNamedType) => Shape,
  mayBeNull = !isNonNullType(type),
): Shape {
  const bare = getNullableType(type);
  const shape: Shape = isListType(bare)
    ? { kind: 'array', items: withListsAndNulls(bare.ofType, ofNamed) }
    : ofNamed(bare);
  if (shape.kind === 'unknown')
    return mayBeNull ? shape : { ...shape, rules: [{ kind: 'not', shape: { kind: 'null' } }] };
  if (!mayBeNull) return shape;
  return shape.kind === 'never' ? { kind: 'null' } : nullable(shape);
}
