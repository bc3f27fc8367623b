import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { dotnetNumberOf } from './dotnet-numbers.js';
import { type Keywords, listedUnder, type SchemaGraph } from './schema-graph.js';

/** A set of JSON types, as bits. */
export type Types = number;

export const NULL = 1;
export const BOOLEAN = 2;
export const INTEGER = 4;
export const FRACTION = 8;
export const NUMBER = INTEGER | FRACTION;
export const STRING = 16;
export const ARRAY = 32;
export const OBJECT = 64;
export const ANY = NULL | BOOLEAN | NUMBER | STRING | ARRAY | OBJECT;

const BY_NAME = new Map([
  ['null', NULL],
  ['boolean', BOOLEAN],
  ['integer', INTEGER],
  ['number', NUMBER],
  ['string', STRING],
  ['file', STRING],
  ['array', ARRAY],
  ['object', OBJECT],
]);

export function typeOfValue(value: unknown): Types {
  if (value === null) return NULL;
  if (Array.isArray(value)) return ARRAY;
  if (typeof value === 'number') return Number.isInteger(value) ? INTEGER : FRACTION;
  return BY_NAME.get(typeof value) ?? 0;
}

export function isNullable(keywords: Keywords): boolean {
  return keywords['nullable'] === true || keywords['x-nullable'] === true;
}

/** The types of a schema that names one, and neither refers to another nor combines any. Most schemas are such. */
export function plainTypeOf(keywords: Keywords): Types | undefined {
  const { type, $ref, $dynamicRef, allOf, anyOf, oneOf } = keywords;
  const isComposed = ($ref ?? $dynamicRef ?? allOf ?? anyOf ?? oneOf) !== undefined;
  return typeof type === 'string' && !isComposed ? BY_NAME.get(type) : undefined;
}

/** Works out which JSON types a schema lets through, so that a branch without a `type` can be read with its parent's. */
export class TypeInference {
  private readonly known = new WeakMap<Keywords, Types>();

  constructor(
    private readonly graph: SchemaGraph,
    private readonly dotnetNumbers: boolean,
  ) {}

  /** The types of a schema that is read where only those of `scope` can occur. */
  within(node: Node, scope: Types): Types {
    const types = this.possible(node) & scope;
    if (types !== ANY || !this.graph.isLegacy) return types;
    const keywords = recordOf(node);
    const implied = [node, ...listedUnder(node, 'allOf')].reduce((all, part) => all & impliedTypes(part), ANY) || ANY;
    return implied | (isNullable(keywords) ? NULL : 0);
  }

  private possible(node: Node): Types {
    if (node.value === false) return 0;
    const keywords = recordOf(node);
    const nullable = isNullable(keywords) ? NULL : 0;
    const plain = plainTypeOf(keywords);
    if (plain !== undefined) return plain | nullable;
    const known = this.known.get(keywords);
    if (known !== undefined) return known;
    // The answer while a cycle is being followed.
    this.known.set(keywords, ANY);
    const types = this.infer(node, keywords) | nullable;
    this.known.set(keywords, types);
    return types;
  }

  private infer(node: Node, keywords: Keywords): Types {
    const target = this.graph.peekTarget(node);
    let types = target ? this.within(target, ANY) : ANY;
    if (target && this.graph.isLegacy) return types;
    const values = 'const' in keywords ? [keywords['const']] : keywords['enum'];
    const declared = this.declared(node);
    if (declared !== undefined) types &= declared;
    else if (Array.isArray(values) && values.length > 0) types &= values.map(typeOfValue).reduce((a, b) => a | b);
    for (const part of listedUnder(node, 'allOf')) types &= this.possible(part);
    for (const branches of [listedUnder(node, 'anyOf'), listedUnder(node, 'oneOf')]) {
      if (branches.length > 0) types &= branches.reduce((all, branch) => all | this.possible(branch), 0);
    }
    const number = this.dotnetNumbers ? dotnetNumberOf(node) : undefined;
    if (!number) return types;
    // Without a type, null is allowed only by `nullable`.
    return (number === 'integer' ? INTEGER : NUMBER) | (types === ANY ? 0 : types & NULL);
  }

  private declared(node: Node): Types | undefined {
    const { type } = recordOf(node);
    if (type === undefined) return undefined;
    // YAML reads an unquoted null as a value.
    const sets = [type].flat().map((name) => BY_NAME.get(String(name).toLowerCase()));
    if (sets.length > 0 && sets.every((set) => set !== undefined)) return sets.reduce((a, b) => a | b);
    const cause = `${JSON.stringify(type)} is not a type of JSON Schema.`;
    this.graph.warn(childOf(node, 'type'), 'unknown type', cause, 'It is ignored.');
    return undefined;
  }
}

/** What an author who left out `type` plainly meant. */
export function impliedTypes(node: Node): Types {
  const keywords = recordOf(node);
  const isObject = 'properties' in keywords || 'additionalProperties' in keywords;
  const isArray = 'items' in keywords;
  if (isObject === isArray) return ANY;
  return isObject ? OBJECT : ARRAY;
}
