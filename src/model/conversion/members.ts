// The members of a union, and how a value shows which one it is.
import type { Property, Shape, UnionShape } from '../shape.js';
import type { Form } from './form.js';

export interface Member {
  shape: Shape;
  /** The key that a value has, with one of `values` where those are given. Absent on the one for all other values. */
  test?: MemberTest;
}

export interface MemberTest {
  key: string;
  values?: string[];
}

/**
 * Undefined unless all are objects that can be told apart. The member without a test comes last.
 * @param shapes The union's members other than null, which have the given `forms`.
 */
export function membersOf(
  union: UnionShape,
  shapes: Shape[],
  forms: Form[],
  formOf: (shape: Shape) => Form,
): Member[] | undefined {
  const objects = forms.flatMap((form) => (form.kind === 'object' ? [form.properties] : []));
  if (objects.length < forms.length) return undefined;
  const tests = byDiscriminator(union, shapes) ?? byConstant(objects, formOf) ?? byOwnKey(objects);
  const members = shapes.map((shape, index): Member => ({ shape, test: tests[index] }));
  const [rest, ...ambiguous] = members.filter(({ test }) => !test);
  // Only a definition gives code a type to name for it.
  if (ambiguous.length > 0 || (rest && !formOf(rest.shape).name)) return undefined;
  return [...members.filter(({ test }) => test), ...(rest ? [rest] : [])];
}

function byDiscriminator({ members, discriminator }: UnionShape, shapes: Shape[]): MemberTest[] | undefined {
  if (!discriminator || discriminator.untagged) return undefined;
  const tags = shapes.map((shape) => discriminator.tags[members.indexOf(shape)] ?? []);
  if (!tags.every((values) => values.length > 0 && values.every((tag) => typeof tag === 'string'))) return undefined;
  return tags.map((values) => ({ key: discriminator.property, values: values.map(String) }));
}

function byConstant(objects: Property[][], formOf: (shape: Shape) => Form): MemberTest[] | undefined {
  for (const { name: key } of objects[0] ?? []) {
    const tests = objects.flatMap((properties) => {
      const property = properties.find(({ name, required }) => name === key && required);
      const form = property && formOf(property.shape);
      return form?.kind === 'enum' && !form.nullable ? [{ key, values: form.values }] : [];
    });
    const all = tests.flatMap(({ values }) => values);
    if (tests.length === objects.length && new Set(all).size === all.length) return tests;
  }
  return undefined;
}

function byOwnKey(objects: Property[][]): (MemberTest | undefined)[] {
  const owners = Map.groupBy(objects.flat(), ({ name }) => name);
  return objects.map((properties) => {
    const own = properties.find(({ name, required }) => required && owners.get(name)?.length === 1);
    return own && { key: own.name };
  });
}
