import type { ApolloCache, DocumentNode, StoreObject } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';
import type { FieldNode, SelectionSetNode } from 'graphql';
import { isPresent, isRecord, memberOf, ownValue } from '../../core/values.js';
import { collectFields, signatureOf } from '../selections.js';
import { copyOf, fingerprintOf } from '../values.js';
import { AMBIGUOUS, type CachePolicies } from './config.js';

type FieldsByKey = ReadonlyMap<string, FieldNode[]>;

/** An object in an answer, with the fields that selected it. */
interface AnsweredObject {
  readonly value: Record<string, unknown>;
  readonly selectedBy: readonly FieldNode[];
  readonly id: string | undefined;
  /** By field name and arguments: a scalar, an `AnsweredObject` or a list of either. */
  readonly fields: ReadonlyMap<string, unknown>;
}

/** What the cache must know of a `data` object before it is written. */
export class Answer {
  /** A copy in which objects that share an id, but not their values, are marked as having no identity. */
  readonly data: unknown;
  /** The cache ids of its entities. */
  readonly ids = new Set<string>();
  /** False where the app's own policies give two different objects one id. */
  readonly isStorable: boolean;
  private readonly objects = new Set<AnsweredObject>();
  private readonly collected = new Map<readonly FieldNode[], Map<unknown, FieldsByKey>>();

  /** @param mayChange Whether an entity may change within the answer, as between the root fields of a mutation. */
  constructor(
    private readonly cache: ApolloCache,
    private readonly document: DocumentNode,
    data: unknown,
    mayChange = false,
  ) {
    this.data = copyOf(data);
    this.fieldsOf(this.data, this.collect([getMainDefinition(document).selectionSet]));
    const byId = new Map<string, AnsweredObject[]>();
    for (const object of this.objects) {
      if (object.id === undefined) continue;
      this.ids.add(object.id);
      const sameId = byId.get(object.id);
      if (sameId) sameId.push(object);
      else byId.set(object.id, [object]);
    }
    const ambiguous = mayChange ? [] : [...byId.values()].filter((same) => same.length > 1 && conflict(same)).flat();
    for (const { value } of ambiguous) value[AMBIGUOUS] = true;
    this.isStorable = ambiguous.every(({ value }) => this.cache.identify(value as StoreObject) === undefined);
  }

  /** The fields that select an entity without its key. */
  unkeyedFields({ embedded = [], keyFields }: CachePolicies): FieldNode[] {
    const isUnkeyed = ({ id, value, fields }: AnsweredObject): boolean => {
      const type = String(value['__typename']);
      if (id !== undefined || embedded.includes(type)) return false;
      return (ownValue(keyFields, type) ?? ['id']).some((path) => !fields.has(path.split('.')[0] ?? ''));
    };
    return [...this.objects].filter(isUnkeyed).flatMap(({ selectedBy }) => selectedBy);
  }

  /** The fields that are null, or have a null item, because of an error at this path. Without a path, all root fields. */
  failedFields(path: readonly unknown[]): FieldNode[] {
    let value = this.data;
    let fields: FieldNode[] = [];
    const root = [getMainDefinition(this.document).selectionSet];
    let selections = root;
    for (const key of path) {
      if (typeof key === 'string') {
        fields = this.collect(selections).get(key) ?? [];
        selections = fields.flatMap(({ selectionSet }) => selectionSet ?? []);
      }
      value = memberOf(value, String(key));
      if (!isPresent(value)) break;
    }
    return fields.length > 0 ? fields : [...this.collect(root).values()].flat();
  }

  private read(value: unknown, selectedBy: readonly FieldNode[]): unknown {
    if (!selectedBy[0]?.selectionSet) return value;
    if (Array.isArray(value)) return value.map((item) => this.read(item, selectedBy));
    if (!isRecord(value)) return value;
    const fields = this.fieldsOf(value, this.fieldsBelow(selectedBy, value['__typename']));
    const unaliased = [...fields].map(([name, field]) => [name, isObject(field) ? field.value : field]);
    const id = this.cache.identify({ __typename: value['__typename'], ...Object.fromEntries(unaliased) });
    const isRoot = id === 'ROOT_QUERY';
    const object: AnsweredObject = { value, selectedBy, fields, id: isRoot ? undefined : id };
    if (!isRoot) this.objects.add(object);
    return object;
  }

  private fieldsOf(value: unknown, selected: FieldsByKey): Map<string, unknown> {
    const fields = new Map<string, unknown>();
    for (const [key, nodes] of selected) {
      const [first] = nodes;
      const field = memberOf(value, key);
      if (!first || field === undefined) continue;
      fields.set(signatureOf(first), this.read(field, nodes));
    }
    return fields;
  }

  /** Worked out once for all the rows of a list. */
  private fieldsBelow(selectedBy: readonly FieldNode[], typename: unknown): FieldsByKey {
    const byType = this.collected.get(selectedBy) ?? new Map<unknown, FieldsByKey>();
    const fields =
      byType.get(typename) ??
      this.collect(
        selectedBy.flatMap(({ selectionSet }) => selectionSet ?? []),
        typename,
      );
    this.collected.set(selectedBy, byType.set(typename, fields));
    return fields;
  }

  private collect(selections: readonly SelectionSetNode[], typename?: unknown): Map<string, FieldNode[]> {
    return collectFields(this.cache, this.document, selections, typename);
  }
}

/** Whether objects have different values for a field that they share. */
function conflict(objects: readonly AnsweredObject[]): boolean {
  const seen = new Map<string, unknown>();
  return objects.some(({ fields }) =>
    [...fields].some(([name, value]) => {
      if (!seen.has(name)) seen.set(name, value);
      return differ(seen.get(name), value);
    }),
  );
}

function differ(a: unknown, b: unknown): boolean {
  if (a === b) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length !== b.length || a.some((item, index) => differ(item, b[index]));
  }
  if (!isObject(a) || !isObject(b)) return isObject(a) || isObject(b) || fingerprintOf(a) !== fingerprintOf(b);
  return a.id !== undefined && b.id !== undefined ? a.id !== b.id : conflict([a, b]);
}

function isObject(value: unknown): value is AnsweredObject {
  return isRecord(value) && value['fields'] instanceof Map;
}
