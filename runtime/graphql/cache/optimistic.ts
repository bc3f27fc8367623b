import type { DocumentNode } from '@apollo/client';
import type { DirectiveNode } from 'graphql';
import * as z from 'zod';
import { delegatedParts } from '../../core/validation/delegate.js';
import { ownValue } from '../../core/values.js';
import { mapFields } from '../syntax.js';
import { isPlainObject } from '../values.js';

/** The value with `__typename` wherever its validator allows only one, since the cache identifies nothing without. */
export function withTypenames(schema: z.core.$ZodType, value: unknown): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) return withTypenames(schema.unwrap(), value);
  if (schema instanceof z.ZodArray) {
    return Array.isArray(value) ? value.map((item) => withTypenames(schema.element, item)) : value;
  }
  if (!isPlainObject(value)) return value;
  if (!(schema instanceof z.ZodObject)) {
    const [member] = delegatedParts(schema, value);
    return member ? withTypenames(member.schema, value) : value;
  }
  const fields: Record<string, z.ZodType> = schema.shape;
  const [only, ...others] = Array.from(fields['__typename']?._zod.values ?? []).filter(Boolean);
  const entries = Object.entries(value).map(([key, each]) => {
    const field = ownValue(fields, key);
    return [key, field ? withTypenames(field, each) : each];
  });
  return { ...(only && others.length === 0 ? { __typename: only } : {}), ...Object.fromEntries(entries) };
}

const lenientDocuments = /* @__PURE__ */ new WeakMap<DocumentNode, DocumentNode>();

/** The document for writing a result that may lack fields: Apollo complains of none that is marked `@client`. */
export function lenient(document: DocumentNode): DocumentNode {
  const client = { kind: 'Directive', name: { kind: 'Name', value: 'client' } } as DirectiveNode;
  const marked =
    lenientDocuments.get(document) ??
    mapFields(document, (field) => ({ ...field, directives: [...(field.directives ?? []), client] }));
  lenientDocuments.set(document, marked);
  return marked;
}
