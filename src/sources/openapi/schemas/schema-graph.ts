import { InputError, unlessBad, type Warn } from '../../../base/diagnostic.js';
import type { Node, SpecDocument } from '../document.js';
import { childOf, entriesOf, identityOf, itemsOf, recordOf } from '../node.js';

export type Keywords = Record<string, unknown>;

const ONE_SCHEMA = `additionalItems additionalProperties contains else if items not propertyNames then
  unevaluatedItems unevaluatedProperties`.split(/\s+/);
const SCHEMA_LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems', 'items'];
const SCHEMA_MAPS = ['properties', 'patternProperties', 'dependentSchemas', 'dependencies'];

/** The schemas listed under a keyword such as `allOf`. */
export function listedUnder(node: Node, keyword: string): Node[] {
  return Array.isArray(recordOf(node)[keyword]) ? itemsOf(childOf(node, keyword)) : [];
}

/** The schemas directly inside a schema. */
export function subschemasOf(node: Node): Node[] {
  const found: Node[] = [];
  const keywords = recordOf(node);
  for (const keyword of Object.keys(keywords)) {
    if (Array.isArray(keywords[keyword])) {
      if (SCHEMA_LISTS.includes(keyword)) found.push(...listedUnder(node, keyword));
    } else if (ONE_SCHEMA.includes(keyword)) found.push(childOf(node, keyword));
    else if (SCHEMA_MAPS.includes(keyword)) found.push(...entriesOf(childOf(node, keyword)).map(([, child]) => child));
  }
  return found;
}

/** The raw schemas of a spec, and the references between them. */
export class SchemaGraph {
  /** Swagger 2 and OpenAPI 3.0 have a dialect of their own; later versions use JSON Schema as it is. */
  readonly isLegacy: boolean;
  private readonly warned = new Set<string>();

  constructor(
    readonly document: SpecDocument,
    private readonly report: Warn,
  ) {
    this.isLegacy = document.version === '3.0';
  }

  /** What a schema refers to. Throws where that cannot be followed. */
  targetOf(node: Node): Node | undefined {
    const { $ref, $dynamicRef } = recordOf(node);
    const ref = $ref ?? $dynamicRef;
    return typeof ref === 'string' ? this.document.resolve(ref, node) : undefined;
  }

  /** For looking ahead: a broken reference is reported only when its schema is really read. */
  peekTarget(node: Node): Node | undefined {
    return unlessBad(() => this.targetOf(node));
  }

  /** A schema and all that apply to every value with it, through `$ref` and `allOf`. Each comes once. */
  partsOf(node: Node): Node[] {
    const { $ref, $dynamicRef, allOf } = recordOf(node);
    if (($ref ?? $dynamicRef ?? allOf) === undefined) return [node];
    const parts = new Map<unknown, Node>([[node.value, node]]);
    for (const part of parts.values()) {
      for (const next of [this.peekTarget(part), ...listedUnder(part, 'allOf')]) {
        if (next && !parts.has(next.value)) parts.set(next.value, next);
      }
    }
    return [...parts.values()];
  }

  /** Warns once, however many variants of the schema are read. */
  warn(node: Node, kind: string, cause: string, remedy: string): void {
    const key = `${kind} ${identityOf(node)}`;
    if (this.warned.has(key)) return;
    this.warned.add(key);
    this.report({ ...this.document.placeOf(node), kind, cause, remedy });
  }

  error(node: Node, cause: string, remedy: string): InputError {
    return new InputError({ ...this.document.placeOf(node), cause, remedy });
  }
}
