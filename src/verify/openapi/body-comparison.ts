import { isDeepStrictEqual } from 'node:util';
import { isContainer, isRecord } from '../../base/json.js';
import type { Node } from '../../sources/openapi/document.js';
import { childOf, identityOf, recordOf } from '../../sources/openapi/node.js';
import { readValues } from '../../sources/openapi/schemas/enums.js';
import { isNullable } from '../../sources/openapi/schemas/json-types.js';
import { listedUnder } from '../../sources/openapi/schemas/schema-graph.js';
import { newEnumValue, wrongType } from '../findings.js';
import type { JsonBody } from '../har/body.js';
import { INFERRED, ONLY_NULL } from '../inference/inferred-schema.js';
import { isBareObject, allowsAnything } from '../inference/keywords.js';
import { MAX_INFERENCE_DEPTH } from '../inference/observed-values.js';
import { closestMember } from './unions.js';
import { unmetConstraints } from './constraints.js';
import type { Mismatch } from './mismatch.js';
import { missingFields, schemasOfKey, undeclaredFields } from './object-keywords.js';
import type { Schemas } from './schemas.js';

/** Deeper values are not compared, or the stack would overflow. */
const MAX_COMPARISON_DEPTH = 200;

/** A value of the body. */
export interface Position {
  value: unknown;
  path: readonly string[];
  /** Whether its schema lies in one that `verify` inferred. */
  isInferred: boolean;
}

/**
 * Compares one body with the schemas as they are written. The model's shapes would not do: they no longer know
 * which keyword of the spec an overlay has to change.
 */
export class BodyComparison {
  /** Without this, a recursive union would be compared in exponential time. */
  private readonly results = new Map<unknown, Map<string, Mismatch[]>>();

  constructor(
    private readonly schemas: Schemas,
    private readonly body: JsonBody,
  ) {}

  against(schema: Node): Mismatch[] {
    return this.compare(schema, { value: this.body.value, path: [], isInferred: false });
  }

  private compare(schema: Node, position: Position): Mismatch[] {
    const { value, path } = position;
    if (path.length > MAX_COMPARISON_DEPTH) return [];
    if (!isContainer(value)) return this.compareUncached(schema, position);
    const known = this.results.get(value) ?? new Map<string, Mismatch[]>();
    const identity = identityOf(schema);
    const mismatches = known.get(identity) ?? this.compareUncached(schema, position);
    this.results.set(value, known.set(identity, mismatches));
    return mismatches;
  }

  private compareUncached(schema: Node, position: Position): Mismatch[] {
    const { value, path } = position;
    const keywords = recordOf(schema);
    // Reported where the schema is used, so that a null in one place does not make a shared schema nullable.
    if (!this.schemas.allows(schema, value))
      return [
        { ...wrongType(this.schemas.describeTypes(schema), value), path, schema, fix: { to: 'allow-type', value } },
      ];
    if (value === null && isNullable(keywords)) return [];
    const isKnownNull = value === null && keywords['description'] === ONLY_NULL;
    if (position.isInferred && allowsAnything(schema.value) && !isKnownNull && path.length <= MAX_INFERENCE_DEPTH)
      return [
        {
          kind: 'undeclared-field',
          message: 'Its type is not declared.',
          path,
          schema,
          fix: { to: 'describe', value },
        },
      ];
    if (isRecord(value) && isBareObject(keywords)) this.schemas.confirmedObjects.add(identityOf(schema));
    return this.compareParts(schema, position, []);
  }

  /** @param outer The schemas that this value has been compared with on the way here. */
  private compareParts(schema: Node, given: Position, outer: readonly Node[]): Mismatch[] {
    const isNew = (part: Node): boolean => !outer.some((each) => each.value === part.value);
    const parts = this.schemas.partsOf(schema).filter(isNew);
    if (given.value === null && parts.some((part) => isNullable(recordOf(part)))) return [];
    const applied = [...outer, ...parts];
    const position = {
      ...given,
      isInferred: given.isInferred || parts.some((part) => recordOf(part)[INFERRED] === true),
    };
    const compareMember = (member: Node): Mismatch[] => this.compareParts(member, position, applied);
    return parts.flatMap((part) => {
      const unions = this.schemas.unionsOf(part);
      // A child that extends its parent has already picked a member of the parent's union.
      const isOpen = unions.length > 0 && !applied.some((each) => this.schemas.isChild(each, part));
      return [
        ...this.compareValue(part, position),
        ...this.compareItems(part, position),
        ...this.compareFields(part, position, applied),
        ...(isOpen ? unions.flatMap((union) => closestMember(part, union, position, this.schemas, compareMember)) : []),
      ];
    });
  }

  private compareValue(schema: Node, { value, path }: Position): Mismatch[] {
    const keywords = recordOf(schema);
    const hasMembers = 'enum' in keywords || 'const' in keywords;
    const members = hasMembers ? readValues(schema, this.schemas.typesOf(schema), this.schemas.graph) : undefined;
    const mismatches = unmetConstraints(keywords, value).map((keyword): Mismatch => ({
      kind: 'constraint',
      message: `The value does not meet ${keyword}: ${JSON.stringify(keywords[keyword])}.`,
      path,
      schema,
      fix: { to: 'drop-keywords', keywords: [keyword] },
    }));
    if (!members || members.some((member) => member === value || isDeepStrictEqual(member, value))) return mismatches;
    // An object or a list may hold anything, so it is never written as a member.
    const fix: Mismatch['fix'] = isContainer(value)
      ? { to: 'drop-keywords', keywords: ['enum', 'const'] }
      : { to: 'allow-member', value };
    return [...mismatches, { ...newEnumValue(value), path, schema, fix }];
  }

  private compareItems(schema: Node, { value, path, isInferred }: Position): Mismatch[] {
    if (!Array.isArray(value)) return [];
    const isOldTuple = Array.isArray(recordOf(schema)['items']);
    const leading = listedUnder(schema, isOldTuple ? 'items' : 'prefixItems');
    const rest = childOf(schema, isOldTuple ? 'additionalItems' : 'items');
    const itemPath = [...path, '[]'];
    return value.flatMap((item: unknown, index) => {
      const itemSchema = leading[index] ?? rest;
      return itemSchema.value === undefined
        ? []
        : this.compare(itemSchema, { value: item, path: itemPath, isInferred });
    });
  }

  private compareFields(schema: Node, { value, path, isInferred }: Position, applied: readonly Node[]): Mismatch[] {
    if (!isRecord(value)) return [];
    const { type, additionalProperties } = recordOf(schema);
    const listsEveryField = additionalProperties === false || (isInferred && type !== undefined);
    return [
      ...missingFields(schema, value, path, applied, this.schemas),
      ...(listsEveryField ? undeclaredFields(schema, value, path, applied, this.body) : []),
      ...Object.entries(value).flatMap(([key, entry]) => {
        const { schemas, label } = schemasOfKey(schema, key, applied);
        return schemas.flatMap((each) => this.compare(each, { value: entry, path: [...path, label], isInferred }));
      }),
    ];
  }
}
