import type { CallOptions } from '../options.js';
import { isPresent, isRecord, memberOf, ownValue } from '../values.js';
import type { Path } from './paths.js';

/** How a REST value and its GraphQL counterpart differ. Where they do not, there is none. */
export type Mapping =
  /** REST's value for each of GraphQL's. */
  | { readonly enum: Readonly<Record<string, string>> }
  | { readonly list: Mapping }
  | { readonly union: readonly MemberMapping[] }
  /** REST has a plain list where GraphQL has this connection. */
  | { readonly connection: string; readonly nodes?: Mapping }
  | ObjectMapping;

export interface ObjectMapping {
  /** The `__typename`. */
  readonly type?: string;
  /** By REST's key. */
  readonly fields: Readonly<Record<string, FieldMapping>>;
}

export interface MemberMapping extends ObjectMapping {
  /** The key that REST's value has, with one of `values` where those are given. */
  readonly when?: { readonly key: string; readonly values?: readonly unknown[] };
}

export interface FieldMapping {
  /** GraphQL's key, where that is another. */
  readonly as?: string;
  /** When REST leaves the field out: where GraphQL has null, or where `absentFields` lists it. */
  readonly absent?: 'if-null' | 'if-listed';
  readonly value?: Mapping;
}

export interface ConversionRules {
  /** The REST source. Its writes make the converted reads stale, and a converted write its reads. */
  readonly source: string;
  /** Leads to the list in a page of the REST operation. */
  readonly items?: Path;
  readonly args?: ObjectMapping;
  readonly result?: Mapping;
  /** When the REST operation would have given no content. */
  readonly empty?: 'always' | 'if-null';
}

/** Gives a GraphQL operation the arguments and the result of a REST operation. */
export interface Conversion extends ConversionRules {
  toVariables(args: unknown): unknown;
  toResult(sent: unknown): unknown;
  callOptions(options: CallOptions | undefined): CallOptions;
}

/** The cache would join pages, and merge objects whose ids are unique only within their parent. REST does neither. */
const UNCACHED = { fetchPolicy: 'no-cache' };

export function conversion(rules: ConversionRules): Conversion {
  const { source, args, result, empty } = rules;
  return {
    ...rules,
    toVariables: (given) => toGraphql(args, given ?? {}),
    toResult: (sent) => (empty === 'always' || (empty && sent === null) ? undefined : toRest(result, sent)),
    callOptions: (options) => ({
      ...UNCACHED,
      ...options,
      invalidates: [source, ...(options?.invalidates ?? [])],
      // A BFF does not pass it on, so it must not let a write be retried.
      idempotencyKey: undefined,
    }),
  };
}

/** A value that does not fit its mapping stays as it is, for a validator to report. */
export function toRest(mapping: Mapping | undefined, value: unknown): unknown {
  if (!mapping || !isPresent(value)) return value;
  if ('enum' in mapping) return ownValue(mapping.enum, String(value)) ?? value;
  if ('list' in mapping) return Array.isArray(value) ? value.map((item) => toRest(mapping.list, item)) : value;
  if ('connection' in mapping) return toRest(mapping.nodes, memberOf(value, 'nodes'));
  if (!isRecord(value)) return value;
  const object = 'union' in mapping ? mapping.union.find(({ type }) => type === value['__typename']) : mapping;
  if (!object) return value;

  const listed = value['absentFields'];
  const entries = Object.entries(object.fields).flatMap(([key, field]) => {
    const part = memberOf(value, field.as ?? key);
    const isListed = field.absent === 'if-listed' && Array.isArray(listed) && listed.includes(key);
    const isAbsent = part === undefined || isListed || (field.absent === 'if-null' && part === null);
    return isAbsent ? [] : [[key, toRest(field.value, part)]];
  });
  return Object.fromEntries(entries);
}

/** Variables, or a result where the mapping names types, as a mock needs. */
export function toGraphql(mapping: Mapping | undefined, value: unknown): unknown {
  if (!mapping || !isPresent(value)) return value;
  if ('enum' in mapping) return Object.keys(mapping.enum).find((name) => mapping.enum[name] === value) ?? value;
  if ('list' in mapping) return Array.isArray(value) ? value.map((item) => toGraphql(mapping.list, item)) : value;
  if ('connection' in mapping) return { __typename: mapping.connection, nodes: toGraphql(mapping.nodes, value) };
  if (!isRecord(value)) return value;
  const object = 'union' in mapping ? mapping.union.find((member) => isMember(member, value)) : mapping;
  if (!object) return value;

  const fields = Object.entries(object.fields);
  const given = fields.filter(([key]) => memberOf(value, key) !== undefined);
  const converted = Object.fromEntries(given.map(([key, each]) => [each.as ?? key, toGraphql(each.value, value[key])]));
  if (object.type === undefined) return converted;
  const absent = fields.filter((field) => field[1].absent && !given.includes(field));
  const hasList = fields.some(([, field]) => field.absent === 'if-listed');
  return {
    __typename: object.type,
    ...Object.fromEntries(absent.map(([key, field]) => [field.as ?? key, null])),
    ...converted,
    ...(hasList && { absentFields: absent.flatMap(([key, field]) => (field.absent === 'if-listed' ? [key] : [])) }),
  };
}

function isMember({ when }: MemberMapping, value: Record<string, unknown>): boolean {
  if (!when) return true;
  const tag = memberOf(value, when.key);
  return when.values ? when.values.includes(tag) : tag !== undefined;
}
