import {
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLOutputType,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
  isUnionType,
} from 'graphql';
import { isRecord } from '../../base/json.js';
import type { ScalarMapping } from '../../config/config.js';
import type { Scalars } from '../../sources/graphql/scalars.js';
import { type Difference, MISSING_FIELD, newEnumValue, wrongType } from '../findings.js';
import { type Query, type SelectedField, selectedFields, type Selection } from './selected-fields.js';

type Test = (value: unknown) => boolean;
type Field = GraphQLField<unknown, unknown>;

const isString: Test = (value) => typeof value === 'string';

const BUILT_IN = new Map<string, Test>([
  ['Boolean', (value) => typeof value === 'boolean'],
  ['Float', (value) => typeof value === 'number'],
  ['ID', isString],
  ['Int', Number.isInteger],
  ['String', isString],
]);

/** By what `scalars` in `data-layer.json` says that a custom scalar is. */
const MAPPED: Partial<Record<ScalarMapping, Test>> = {
  string: isString,
  Date: isString,
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  bigint: (value) => isString(value) || Number.isInteger(value),
};

export interface DataMismatch extends Pick<Difference, 'kind' | 'path' | 'message'> {
  /** The definition that it contradicts. */
  definition: Field | GraphQLNamedType;
}

/** Compares the `data` of one reply with the schema, along the query that was sent. */
export class DataComparison {
  readonly mismatches: DataMismatch[] = [];

  constructor(
    private readonly query: Query,
    private readonly scalars: Scalars,
  ) {}

  compareObject(
    object: Record<string, unknown>,
    declared: GraphQLCompositeType,
    selections: readonly Selection[],
    path: readonly string[],
  ): void {
    const type = this.typeOf(object, declared, path);
    for (const [key, selected] of selectedFields(selections, type, this.query)) {
      if (selected.name.startsWith('__')) continue;
      // By the field's name, since an alias can hold an id.
      const fieldPath = [...path, selected.name];
      const field = definitionOf(selected);
      if (!Object.hasOwn(object, key)) {
        if (field && selected.isCertain) this.mismatches.push({ ...MISSING_FIELD, path: fieldPath, definition: field });
      } else if (field) {
        // Where the object's type is unknown, so is which of several selections the server has answered.
        const isCertain = selected.parents.size === 1;
        const inner = selected.nodes.flatMap(({ selectionSet }) => (selectionSet ? [{ selectionSet, isCertain }] : []));
        this.compareValue(object[key], field.type, field, inner, fieldPath);
      } else {
        const message = `The schema has no such field on ${type.name}.`;
        this.mismatches.push({ kind: 'undeclared-field', message, path: fieldPath, definition: type });
      }
    }
  }

  private compareValue(
    value: unknown,
    declared: GraphQLOutputType,
    field: Field,
    selections: readonly Selection[],
    path: readonly string[],
  ): void {
    const type = isNonNullType(declared) ? declared.ofType : declared;
    const mapping = isListType(type) ? undefined : this.scalars.get(type.name);
    const addWrongType = (): void => {
      const expected = mapping && value !== null ? `${String(declared)} (${mapping})` : String(declared);
      this.mismatches.push({ ...wrongType(expected, value), path, definition: field });
    };
    if (value === null) {
      if (isNonNullType(declared)) addWrongType();
    } else if (isListType(type)) {
      if (!Array.isArray(value)) return addWrongType();
      for (const item of value) this.compareValue(item, type.ofType, field, selections, [...path, '[]']);
    } else if (isCompositeType(type)) {
      if (!isRecord(value)) return addWrongType();
      this.compareObject(value, type, selections, path);
    } else if (isEnumType(type)) {
      if (typeof value !== 'string') return addWrongType();
      if (!type.getValue(value)) this.mismatches.push({ ...newEnumValue(value), path, definition: type });
    } else {
      // A custom scalar without a mapping may be anything.
      const fits = mapping ? MAPPED[mapping] : BUILT_IN.get(type.name);
      if (fits && !fits(value)) addWrongType();
    }
  }

  /** The object's own type, where `__typename` tells it. */
  private typeOf(
    { __typename }: Record<string, unknown>,
    declared: GraphQLCompositeType,
    path: readonly string[],
  ): GraphQLCompositeType {
    if (typeof __typename !== 'string' || !isAbstractType(declared)) return declared;
    const type = this.query.schema.getType(__typename);
    if (isObjectType(type) && this.query.schema.isSubType(declared, type)) return type;
    const message = `The object has a type that the schema does not list for ${declared.name}.`;
    this.mismatches.push({ kind: 'wrong-type', message, path, definition: declared });
    return declared;
  }
}

function definitionOf({ name, parents }: SelectedField): Field | undefined {
  return [...parents].flatMap((parent) => (isUnionType(parent) ? [] : (parent.getFields()[name] ?? [])))[0];
}
