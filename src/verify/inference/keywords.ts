// Reading and rewriting the keywords of one schema, in the dialect of its spec.
import { isRecord, without } from '../../base/json.js';
import type { SpecDocument } from '../../sources/openapi/document.js';
import type { Keywords } from '../../sources/openapi/schemas/schema-graph.js';

export type Dialect = Pick<SpecDocument, 'version' | 'swagger'>;

const ANNOTATION =
  /^(title|description|default|examples?|deprecated|(read|write)Only|nullable|externalDocs|\$comment|x-.*)$/;
const COMPOSING_KEYWORDS = ['$ref', 'allOf', 'anyOf', 'oneOf', 'enum', 'const'];

export function annotationsOf(schema: Keywords): Keywords {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => ANNOTATION.test(keyword)));
}

/** Whether a schema is absent, or allows anything. */
export function allowsAnything(schema: unknown): boolean {
  return isRecord(schema) ? Object.keys(schema).every((keyword) => ANNOTATION.test(keyword)) : schema !== false;
}

export function typeNamesOf({ type }: Keywords): unknown[] {
  return type === undefined ? [] : [type].flat();
}

/** What NestJS and others write for a type that they cannot see, such as `string | null`. */
export function isBareObject(schema: Keywords): boolean {
  const types = typeNamesOf(schema).filter((name) => name !== 'null');
  return types.length === 1 && types[0] === 'object' && allowsAnything(without(schema, 'type'));
}

/** Whether `type` alone says which types the schema allows. */
export function isPlain(schema: Keywords): boolean {
  return 'type' in schema && !COMPOSING_KEYWORDS.some((keyword) => keyword in schema);
}

/** The schema or any of the others. It is wrapped only where it is no union already. */
export function withAlternatives(schema: Keywords, others: readonly Keywords[]): Keywords {
  const [keyword = '', ...rest] = Object.keys(schema).filter(
    (each) => !ANNOTATION.test(each) && each !== 'discriminator',
  );
  const members = schema[keyword];
  // A whole number would fit both `integer` and `number`, which `oneOf` forbids.
  const takesMembers = keyword === 'anyOf' || (keyword === 'oneOf' && others.every(({ type }) => type !== 'number'));
  if (takesMembers && rest.length === 0 && Array.isArray(members))
    return { ...schema, [keyword]: [...members, ...others] };
  // The names of an enum's members stay with them.
  const enumNames = Object.keys(schema).filter((each) => /^x-(ms-)?enum/i.test(each));
  const annotations = without(annotationsOf(schema), ...enumNames);
  return { ...annotations, anyOf: [without(schema, ...Object.keys(annotations)), ...others] };
}

export function withNull(schema: Keywords, { version, swagger }: Dialect): Keywords {
  const listed = Array.isArray(schema['enum']) ? { enum: [...new Set([...schema['enum'], null])] } : undefined;
  if (version === '3.0') {
    const flag = { [swagger ? 'x-nullable' : 'nullable']: true };
    // In this dialect, nothing counts beside a $ref.
    if ('$ref' in schema) return { ...annotationsOf(schema), allOf: [{ $ref: schema['$ref'] }], ...flag };
    return { ...schema, ...listed, ...flag };
  }
  if (!isPlain(without(schema, 'enum'))) return withAlternatives(schema, [{ type: 'null' }]);
  return { ...schema, ...listed, type: [...new Set([...typeNamesOf(schema), 'null'])] };
}
