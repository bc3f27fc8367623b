// The functions between REST's values and the schema's. They name every field, so the compiler sees a change to either.
import { literal, propertyAccess, propertyKey, stringLiteral } from '../../emit/code/escape.js';
import { bracketed, indent } from '../../emit/code/layout.js';
import type { Files } from '../../emit/context.js';
import { ABSENT_FIELDS, CONNECTION_FIELDS } from '../../model/conversion/names.js';
import {
  ambiguousFields,
  type EnumType,
  type Field,
  type NamedType,
  type ObjectType,
  type TypeRef,
  type UnionType,
} from '../plan/plan.js';
import { type BffContext, BffModule } from './bff-module.js';
import { fileStemOf, variableFor } from './names.js';

export const HELPERS = 'src/convert.ts';

/** One file for each type that has none yet. A connection that is no more than its list needs none. */
export function emitConversions(types: readonly NamedType[], context: BffContext): Files {
  const files: Files = new Map();
  for (const type of types) {
    const path = pathOf(type);
    if (context.exists(path) || (type.kind === 'object' && type.fields.length === 0)) continue;
    const module = new BffModule(path, context, [`to${type.name}`, `from${type.name}`]);
    if (type.kind === 'enum') module.add(enumConverters(type, module));
    else module.add(type.kind === 'union' ? unionConverter(type, module) : objectConverter(type, module));
    files.set(path, module.render());
  }
  return files;
}

/** Code that gives the schema's value for REST's. */
export function toGraphql(ref: TypeRef, value: string, module: BffModule, required = true): string {
  return converted(ref, value, 'to', module, ref.nullable || !required);
}

/** A function that does the same, or undefined where the values are the same. */
export function converterOf(ref: TypeRef, direction: Direction, module: BffModule): string | undefined {
  if (ref.kind === 'named' && !ref.nullable) return module.value(pathOf(ref.type), direction + ref.type.name);
  const body = converted(ref, 'item', direction, module, ref.nullable);
  return body === 'item' ? undefined : `(item) => ${body}`;
}

/** The entries of the object that REST takes, from GraphQL's arguments or an input. */
export function restEntries(fields: readonly Field[], holder: string, module: BffModule): string[] {
  return fields.map(({ name, key, type, required }) => {
    // GraphQL lets any optional input be null and any nullable one be absent. REST may allow only one of the two.
    const fallback = type.nullable === required ? ` ?? ${required ? 'null' : 'undefined'}` : '';
    const value = converted(type, holder + propertyAccess(name) + fallback, 'from', module, type.nullable || !required);
    return `${propertyKey(key)}: ${value}`;
  });
}

type Direction = 'to' | 'from';

function converted(
  ref: TypeRef,
  value: string,
  direction: Direction,
  module: BffModule,
  mayBeMissing: boolean,
): string {
  if (ref.kind === 'scalar')
    return direction === 'from' && ref.isNarrower ? `${module.value(HELPERS, 'asDeclared')}(${value})` : value;
  const convert = converterOf(ref.kind === 'list' ? ref.item : { ...ref, nullable: false }, direction, module);
  if (!convert) return value;
  if (!mayBeMissing) return ref.kind === 'list' ? `${value}.map(${convert})` : `${convert}(${value})`;
  return `${module.value(HELPERS, 'mapPresent')}(${value}, ${ref.kind === 'list' ? `(list) => list.map(${convert})` : convert})`;
}

function enumConverters({ name, names, restType }: EnumType, module: BffModule): string {
  const entries = [...names].map(([value, spelling]) => `${propertyKey(value)}: ${stringLiteral(spelling)}`);
  const create = `${module.value(HELPERS, 'enumConverters')}<${restType}, Graphql.${name}>(`;
  return `export const [to${name}, from${name}] = ${create}${bracketed('{', entries, '}')});`;
}

function objectConverter(type: ObjectType, module: BffModule): string {
  const { name, restType, fields, node } = type;
  if (type.kind === 'input')
    return functionText(`from${name}(input: Graphql.${name}): ${restType}`, [
      returned(restEntries(fields, 'input', module)),
    ]);

  const value = node ? 'page' : variableFor(name);
  const entries = fields.map(
    (field) =>
      `${propertyKey(field.name)}: ${toGraphql(field.type, fieldOf(value, field.key, module), module, field.required)}`,
  );
  const ambiguous = ambiguousFields(type).map(({ key }) => key);
  if (ambiguous.length > 0)
    entries.push(`${ABSENT_FIELDS}: ${module.value(HELPERS, 'absentAmong')}(${value}, ${literal(ambiguous)})`);
  const result = node
    ? `Omit<Graphql.${name}, ${CONNECTION_FIELDS.map(stringLiteral).join(' | ')}>`
    : `Graphql.${name}`;
  return functionText(`to${name}(${value}: ${restType}): ${result}`, [returned(entries)]);
}

function unionConverter({ name, restType, members }: UnionType, module: BffModule): string {
  const value = variableFor(name);
  const statements = members.map(({ type, test }) => {
    const convert = module.value(pathOf(type), `to${type.name}`);
    const result = `return { ...${convert}(${module.value(HELPERS, 'asDeclared')}(${value})), __typename: ${stringLiteral(type.name)} };`;
    if (!test) return result;
    const parameters = [value, literal(test.key), ...(test.values ? [literal(test.values)] : [])];
    return `if (${module.value(HELPERS, 'isMember')}(${parameters.join(', ')})) ${result}`;
  });
  if (members.every(({ test }) => test))
    statements.push(`throw ${module.value(HELPERS, 'undeclared')}(${stringLiteral(`member of ${name}`)});`);
  return functionText(`to${name}(${value}: ${restType}): Graphql.${name}`, statements);
}

/** An object without a `constructor` of its own still inherits one. */
function fieldOf(value: string, key: string, module: BffModule): string {
  if (!(key in Object.prototype)) return value + propertyAccess(key);
  return `${module.value(HELPERS, 'ownField')}(${value}, ${stringLiteral(key)})`;
}

function functionText(signature: string, statements: string[]): string {
  return `export function ${signature} {\n${indent(statements.join('\n'))}\n}`;
}

function returned(entries: string[]): string {
  return `return ${bracketed('{', entries, '}')};`;
}

function pathOf({ name }: NamedType): string {
  return `src/conversions/${fileStemOf(name)}.ts`;
}
