import { literal, stringLiteral, typeKey } from '../../emit/code/escape.js';
import { type Form, formOf } from '../../model/conversion/form.js';
import type { Member } from '../../model/conversion/members.js';
import { asGraphqlName, CONNECTION_FIELDS, enumNames, fieldNames } from '../../model/conversion/names.js';
import type { PageForm } from '../../model/conversion/page.js';
import { NameScope, pascalCase } from '../../model/names.js';
import type { Definitions, Property, Shape } from '../../model/shape.js';
import {
  type EnumType,
  type Field,
  type NamedType,
  namedTypeOf,
  type ObjectType,
  type TypeBase,
  type TypeRef,
  type UnionType,
} from './plan.js';

/** GraphQL's own, the BFF's, and those that graphql-codegen declares or names in the resolvers' types. */
const RESERVED_NAMES = `Query Mutation Subscription String Int Float Boolean ID PageInfo JSON SafeInt BigInt DateTime
  Maybe InputMaybe Exact Scalars Resolver Resolvers ResolverFn ResolversTypes RequireFields Array Omit Partial Promise
  Record NonNullable PropertyKey AsyncIterable`.split(/\s+/);

/** Where a value stands. */
export interface Position {
  side: 'input' | 'output';
  /** The name for a type that has no definition of its own. */
  stem: string;
  restType: string;
  /** For reports: `Order.metadata`. */
  label: string;
}

/** @param reason Completes "It is ...". */
export type ReportJson = (label: string, reason: string) => void;

/** Gives REST shapes their GraphQL types. A definition's type has the same name whatever is selected. */
export class TypePlanner {
  private readonly types = new Map<string, NamedType>();
  private readonly scope = new NameScope(RESERVED_NAMES, (name) => [name, `${name}Resolvers`]);
  private readonly definitionNames: Map<string, string>;

  /** @param schemaNames Those of all the spec's schemas, which no other type may take. */
  constructor(
    private readonly definitions: Definitions,
    schemaNames: Iterable<string>,
    private readonly reportJson: ReportJson,
  ) {
    const names = new Set([...schemaNames, ...definitions.keys()]);
    this.definitionNames = this.scope.claimAll(
      [...names].map((key) => {
        const wanted = asGraphqlName(key, 'Unnamed');
        return { key, wanted, rank: Number(wanted !== key), fallback: `${wanted}Type` };
      }),
    );
  }

  get planned(): NamedType[] {
    return [...this.types.values()];
  }

  typeOf(shape: Shape, given: Position): TypeRef {
    const form = formOf(shape, this.definitions);
    const { nullable } = form;
    const position = this.positionOf(form, given);
    const named = (type: NamedType): TypeRef => ({ kind: 'named', type, nullable });
    const json = (reason: string): TypeRef => {
      this.reportJson(given.label, reason);
      return { kind: 'scalar', name: 'JSON', isNarrower: true, nullable };
    };
    switch (form.kind) {
      case 'scalar':
        return { kind: 'scalar', name: form.scalar, isNarrower: form.isNarrower === true, nullable };
      case 'list': {
        const item = { ...position, stem: `${position.stem}Item`, restType: `${position.restType}[number]` };
        return { kind: 'list', item: this.typeOf(form.item, item), nullable };
      }
      case 'enum':
        return named(this.enumType(form, position));
      case 'object':
        return named(this.objectType(form, position));
      case 'union':
        if (position.side === 'input') return json('a choice between objects, which no GraphQL input can be');
        return named(this.unionType(form, position));
      default:
        return json(form.kind === 'json' ? form.reason : 'a file');
    }
  }

  fieldsOf(properties: Property[], owner: Position, reserved: readonly string[] = []): Field[] {
    const names = fieldNames(
      properties.map(({ name }) => name),
      reserved,
    );
    return properties.map(({ name: key, shape, required }) => {
      const name = names.get(key) ?? key;
      const member = `${owner.restType}[${stringLiteral(key)}]`;
      const type = this.typeOf(shape, {
        side: owner.side,
        stem: owner.stem + pascalCase(name),
        restType: required ? member : `NonNullable<${member}>`,
        label: `${owner.label}.${name}`,
      });
      return { name, key, type, required, description: shape.description, deprecated: shape.deprecated };
    });
  }

  /** Pages of one definition share a connection, and so do plain lists of one type. */
  connectionOf(
    { items, item, fields, isNodes }: PageForm,
    result: Shape,
    given: Position,
  ): { connection: ObjectType; node: TypeRef } {
    const form = formOf(result, this.definitions);
    const page = this.positionOf(form, given);
    const list = items.reduce((holder, key) => `NonNullable<${holder}[${stringLiteral(key)}]>`, page.restType);
    const stem = page.stem + items.map(pascalCase).join('');
    const itemType = this.typeOf(item, { ...page, stem: `${stem}Item`, restType: `${list}[number]` });
    const node = { ...itemType, nullable: itemType.kind === 'scalar' && itemType.name === 'JSON' };

    const isOwn = this.definitions.get(form.name ?? '')?.group !== undefined;
    const subject = (items.length === 0 && namedTypeOf(node)?.name) || (isOwn ? given.stem : page.stem);
    const key = `connection ${subject}`;
    const known = this.types.get(key);
    if (known?.kind === 'object') return { connection: known, node };
    const name = this.scope.claim(`${subject}Connection`);
    this.scope.claim(edgeNameOf(name));
    const others = fields.filter((field) => !isNodes || field.name !== items[0]);
    const own = this.fieldsOf(others, { ...page, label: name }, CONNECTION_FIELDS);
    const connection: ObjectType = {
      kind: 'object',
      name,
      restType: page.restType,
      fields: own,
      node,
      keepsList: !isNodes,
    };
    this.types.set(key, connection);
    return { connection, node };
  }

  private enumType(form: Form & { kind: 'enum' }, given: Position): EnumType {
    // One enum serves inputs and outputs.
    const position: Position = { ...given, side: 'output' };
    const known = this.types.get(keyOf(form, position));
    if (known?.kind === 'enum') return known;
    const type: EnumType = { ...this.newType(form, position), kind: 'enum', names: enumNames(form.values) };
    this.types.set(keyOf(form, position), type);
    return type;
  }

  private objectType(form: Form & { kind: 'object' }, position: Position): ObjectType {
    const kind = position.side === 'input' ? 'input' : 'object';
    const known = this.types.get(keyOf(form, position));
    if (known?.kind === kind) return known;
    const type: ObjectType = { ...this.newType(form, position), kind, fields: [] };
    // It is known before its fields are planned, so that they can refer to it.
    this.types.set(keyOf(form, position), type);
    type.fields = this.fieldsOf(form.properties, { ...position, label: type.name });
    return type;
  }

  private unionType(form: Form & { kind: 'union' }, position: Position): UnionType {
    const known = this.types.get(keyOf(form, position));
    if (known?.kind === 'union') return known;
    const type: UnionType = { ...this.newType(form, position), kind: 'union', members: [] };
    this.types.set(keyOf(form, position), type);
    type.members = form.members.flatMap((member) => {
      const memberType = namedTypeOf(this.typeOf(member.shape, memberPosition(member, position)));
      return memberType?.kind === 'object' ? [{ type: memberType, test: member.test }] : [];
    });
    return type;
  }

  private newType({ name: definition }: Form, { side, stem, restType }: Position): TypeBase {
    const wanted = side === 'input' ? `${stem}Input` : stem;
    const name = definition !== undefined && side === 'output' ? stem : this.scope.claim(wanted);
    return { name, restType, description: this.definitions.get(definition ?? '')?.shape.description };
  }

  private positionOf({ name, nullable }: Form, given: Position): Position {
    const stem = this.definitionNames.get(name ?? '') ?? asGraphqlName(given.stem, 'Unnamed');
    const type = name === undefined ? given.restType : `Rest.${name}`;
    return { ...given, stem, restType: nullable && !/^NonNullable<.*>$/.test(type) ? `NonNullable<${type}>` : type };
  }
}

/** The same wherever one type is reached from. */
function keyOf({ kind, name: definition }: Form, { side, restType }: Position): string {
  return `${side} ${kind} ${definition ?? restType.replace(/NonNullable<|>/g, '')}`;
}

export function edgeNameOf(connection: string): string {
  return connection.replace(/Connection(?=\d*$)/, 'Edge');
}

function memberPosition({ test }: Member, union: Position): Position {
  if (!test) return union;
  const tag = test.values?.map(literal).join(' | ') ?? 'unknown';
  const restType = `Extract<${union.restType}, { ${typeKey(test.key)}: ${tag} }>`;
  return { ...union, stem: union.stem + pascalCase(test.values?.[0] ?? test.key), restType };
}
