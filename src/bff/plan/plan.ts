// What one run of the generator puts into a BFF. The emitters see nothing else.
import type { MemberTest } from '../../model/conversion/members.js';
import type { HttpSource } from '../../model/model.js';
import type { HttpOperation } from '../../model/operation.js';
import type { Documented } from '../../model/shape.js';

export interface BffPlan {
  source: HttpSource;
  roots: RootField[];
  joins: Join[];
  /** All that the root fields and joins reach, also those that the schema has already. */
  types: NamedType[];
}

/** The GraphQL type of a value. `nullable` is as REST has it; an optional field is nullable in GraphQL too. */
export type TypeRef = { nullable: boolean } & (
  | { kind: 'scalar'; name: string; isNarrower: boolean }
  | { kind: 'list'; item: TypeRef }
  | { kind: 'named'; type: NamedType }
);

export type NamedType = EnumType | ObjectType | UnionType;

export interface TypeBase extends Documented {
  name: string;
  /** The TypeScript type of REST's value, in terms of the contracts as `Rest`. */
  restType: string;
}

export interface EnumType extends TypeBase {
  kind: 'enum';
  /** Each name, by REST's value. */
  names: Map<string, string>;
}

export interface ObjectType extends TypeBase {
  kind: 'object' | 'input';
  fields: Field[];
  /** Set on a connection, whose `fields` are those that a page has beside its list. */
  node?: TypeRef;
  /** Set on a connection whose `fields` hold the list too, since `nodes` cannot stand for it exactly. */
  keepsList?: boolean;
}

export interface UnionType extends TypeBase {
  kind: 'union';
  members: { type: ObjectType; test?: MemberTest }[];
}

/** A field or an argument. */
export interface Field extends Documented {
  name: string;
  /** REST's name for it. */
  key: string;
  type: TypeRef;
  required: boolean;
}

export interface RootField {
  name: string;
  operation: HttpOperation;
  args: Field[];
  /** Absent where the operation never has content. */
  result?: TypeRef;
  /** Set where the result is a connection. */
  page?: { connection: ObjectType; node: TypeRef; size?: Field; maxSize: number };
}

/** A field that leads to another entity. */
export interface Join {
  name: string;
  owner: ObjectType;
  operation: HttpOperation;
  /** By the operation's argument, the owner's field that fills it. A list of ids gives a list of entities. */
  args: { argument: string; field: Field; asText: boolean }[];
  result: TypeRef;
}

export function namedTypeOf(ref: TypeRef | undefined): NamedType | undefined {
  if (ref?.kind === 'list') return namedTypeOf(ref.item);
  return ref?.kind === 'named' ? ref.type : undefined;
}

/** The fields that REST may leave out and may also set to null, which GraphQL cannot tell apart by itself. */
export function ambiguousFields({ kind, fields }: ObjectType): Field[] {
  return kind === 'object' ? fields.filter(({ required, type }) => !required && type.nullable) : [];
}
