// How GraphQL can express a REST shape.
import { INT32_LIMIT } from '../numbers.js';
import type { HttpOperation } from '../operation.js';
import type { Definitions, NumberShape, ObjectShape, Property, Shape, UnionShape } from '../shape.js';
import { propertiesOf, resolveShape } from '../shapes.js';
import { type Member, membersOf } from './members.js';

export type ScalarName = 'String' | 'Int' | 'SafeInt' | 'Float' | 'Boolean' | 'DateTime' | 'BigInt';

export type Form = Core & {
  nullable: boolean;
  /** The definition that the shape stands for. */
  name?: string;
};

type Core =
  /** `isNarrower`: the REST type has fewer values than the scalar. `isDate`: the app holds it as a `Date`. */
  | { kind: 'scalar'; scalar: ScalarName; isNarrower?: boolean; isDate?: boolean }
  | { kind: 'enum'; values: string[] }
  | { kind: 'list'; item: Shape }
  /** `isOpen`: the spec says that it may have other keys too. */
  | { kind: 'object'; properties: Property[]; isOpen: boolean }
  | { kind: 'union'; members: Member[] }
  /** `reason` completes "It is ...". */
  | { kind: 'json'; reason: string }
  | { kind: 'file' };

export function formOf(shape: Shape, definitions: Definitions, within: readonly string[] = []): Form {
  const inner = (part: Shape): Form => formOf(part, definitions, within);
  switch (shape.kind) {
    case 'ref': {
      if (within.includes(shape.name)) return { ...json('a list or a choice that contains itself'), nullable: true };
      const target = definitions.get(shape.name)?.shape ?? { kind: 'unknown' };
      const form = formOf(target, definitions, [...within, shape.name]);
      return { ...form, name: form.name ?? shape.name };
    }
    case 'union':
      return unionForm(shape, definitions, inner);
    case 'intersection':
      return intersectionForm(shape.members, definitions, inner);
    case 'array': {
      if (shape.prefixItems) return json('a tuple');
      const item = inner(shape.items);
      const isEndless = item.kind === 'json' && item.reason.endsWith('contains itself');
      return isEndless ? { ...item, name: undefined } : { kind: 'list', item: shape.items, nullable: false };
    }
    case 'object':
      return objectForm(shape);
    case 'enum':
      return enumForm(shape.values);
    case 'string':
      return scalar(shape.format === 'date-time' ? 'DateTime' : 'String');
    case 'date':
      return { kind: 'scalar', scalar: 'DateTime', isDate: true, nullable: false };
    case 'integer':
      return scalar(fitsInt(shape) ? 'Int' : 'SafeInt');
    case 'number':
      return scalar('Float');
    case 'bigint':
      return scalar('BigInt');
    case 'boolean':
      return scalar('Boolean');
    case 'binary':
      return { kind: 'file', nullable: false };
    default:
      return { ...json('a value of no declared type'), nullable: true };
  }
}

/** What an operation gives, as one shape. Undefined where it never has content. */
export function resultShapeOf({ results }: HttpOperation): Shape | undefined {
  const members = results.filter((shape) => shape !== undefined);
  return members.length > 1 ? { kind: 'union', members } : members[0];
}

/** Whether a call may succeed without content. */
export function mayBeEmpty({ results, responses }: HttpOperation): boolean {
  return results.includes(undefined) || responses.some(({ content }) => content?.unspecified === 'content');
}

/** A property that no value fits is one that must not be there. */
export function possibleProperties(shape: Shape, definitions: Definitions): Property[] {
  return propertiesOf(shape, definitions).filter((each) => resolveShape(each.shape, definitions).kind !== 'never');
}

function scalar(name: ScalarName, isNarrower?: boolean): Form {
  return { kind: 'scalar', scalar: name, isNarrower, nullable: false };
}

function json(reason: string): Form {
  return { kind: 'json', reason, nullable: false };
}

/** GraphQL's `Int` has 32 bits, which a timestamp or an id may well exceed. */
function fitsInt({ format, minimum = -Infinity, maximum = Infinity }: NumberShape): boolean {
  return format === 'int32' || (minimum >= -INT32_LIMIT && maximum < INT32_LIMIT);
}

function enumForm(values: readonly unknown[]): Form {
  if (values.every((value) => typeof value === 'string')) return { kind: 'enum', values: [...values], nullable: false };
  if (values.every((value) => typeof value === 'boolean')) return scalar('Boolean', true);
  if (values.every((value) => typeof value === 'number')) return scalar('Float', true);
  return json('a choice between values of several types');
}

function objectForm({ properties, additional, patternProperties, bare }: ObjectShape): Form {
  if (bare === 'unknown') return { ...json('a value of no declared type'), nullable: true };
  const possible = properties.filter(({ shape }) => shape.kind !== 'never');
  const isMap = patternProperties || (additional && additional.kind !== 'unknown' && additional.kind !== 'never');
  if (isMap || possible.length === 0) return json('an object whose keys are not declared');
  return { kind: 'object', properties: possible, isOpen: additional?.kind === 'unknown', nullable: false };
}

function unionForm(union: UnionShape, definitions: Definitions, inner: (shape: Shape) => Form): Form {
  const present = union.members.filter((member) => resolveShape(member, definitions).kind !== 'null');
  const forms = present.map(inner);
  const nullable = present.length < union.members.length || forms.some((form) => form.nullable);
  const [first] = forms;
  if (first && forms.length === 1) return { ...first, nullable };
  if (forms.some(({ kind }) => kind === 'file')) return { kind: 'file', nullable };
  if (first && forms.every((form) => form.kind === 'enum'))
    return { kind: 'enum', values: [...new Set(forms.flatMap(({ values }) => values))], nullable };
  const [only, ...others] = new Set(forms.map(widestScalarOf));
  if (only && others.length === 0) return { ...scalar(only, true), nullable };
  const members = first && membersOf(union, present, forms, inner);
  if (members) return { kind: 'union', members, nullable };
  return { ...json('a choice between types that no property tells apart'), nullable };
}

function widestScalarOf(form: Form): ScalarName | undefined {
  if (form.kind === 'enum') return 'String';
  if (form.kind !== 'scalar' || form.isDate || form.scalar === 'BigInt') return undefined;
  if (form.scalar === 'Int' || form.scalar === 'SafeInt') return 'Float';
  return form.scalar === 'DateTime' ? 'String' : form.scalar;
}

function intersectionForm(members: Shape[], definitions: Definitions, inner: (shape: Shape) => Form): Form {
  const forms = members.filter((member) => !saysNothing(resolveShape(member, definitions))).map(inner);
  const nullable = forms.every((form) => form.nullable);
  const [first] = forms;
  if (!first) return inner(members[0] ?? { kind: 'unknown' });
  if (forms.length === 1) return first;
  if (forms.every((form) => form.kind === 'object')) {
    const properties = possibleProperties({ kind: 'intersection', members }, definitions);
    return { kind: 'object', properties, isOpen: forms.some(({ isOpen }) => isOpen), nullable };
  }
  if (forms.every((form) => form.kind === 'list'))
    return { kind: 'list', item: { kind: 'intersection', members: forms.map(({ item }) => item) }, nullable };
  if (forms.every(({ kind }) => kind === 'scalar' || kind === 'enum')) {
    const [narrowest, ...wider] = forms.filter((form) => form.kind === 'enum');
    if (!narrowest) return { ...first, name: undefined, nullable };
    const values = narrowest.values.filter((value) => wider.every((form) => form.values.includes(value)));
    if (values.length > 0) return { kind: 'enum', values, nullable };
  }
  return { ...json('a combination of several types'), nullable };
}

function saysNothing(shape: Shape): boolean {
  if (shape.kind !== 'object') return shape.kind === 'unknown';
  return shape.properties.length === 0 && !shape.additional && !shape.patternProperties;
}
