import { isJson, type Json, pointerKeys } from '../../../base/json.js';
import type { Node } from '../document.js';
import { childOf, identityOf, recordOf } from '../node.js';
import { alternativesOf, discriminatorOf, type Inheritance } from './inheritance.js';
import { type SchemaGraph } from './schema-graph.js';

/** Works out which values of a discriminator pick which member. */
export class DiscriminatorValues {
  private readonly mapped = new Map<string, string[]>();

  constructor(
    private readonly owner: Node,
    private readonly property: string,
    private readonly graph: SchemaGraph,
    private readonly inheritance: Inheritance,
  ) {
    for (const [tag, target] of inheritance.mappingOf(owner)) {
      this.mapped.set(identityOf(target), [...(this.mapped.get(identityOf(target)) ?? []), tag]);
    }
  }

  /** For the members of a `oneOf`. Undefined where the property alone cannot tell them apart. */
  ofAlternatives(members: Node[]): Json[][] | undefined {
    if (childOf(childOf(this.owner, 'discriminator'), 'defaultMapping').value !== undefined) return undefined;
    return distinct(members.map((member) => this.ofAlternative(member, new Set())));
  }

  /** Whether every member declares the property, and neither the owner nor any of them requires it. */
  isOptionalIn(members: Node[]): boolean {
    const requires = (schema: Node): boolean =>
      this.graph.partsOf(schema).some((part) => [recordOf(part)['required']].flat().includes(this.property)) ||
      this.declarations(schema).some((declaration) => recordOf(declaration)['required'] === true);
    return members.every((member) => this.declarations(member).length > 0) && ![this.owner, ...members].some(requires);
  }

  /** For a parent's children, and last for the parent itself, whose list may be empty. */
  ofHierarchy(children: Node[]): Json[][] | undefined {
    const tags = distinct(children.map((child) => this.ofSchema(child)));
    if (!tags) return undefined;
    const claimed = new Set(tags.flat());
    const own = this.mapped.has(identityOf(this.owner)) ? undefined : this.declaredValues(this.owner);
    return [...tags, (own ?? this.ofSchema(this.owner)).filter((tag) => !claimed.has(tag))];
  }

  private ofAlternative(member: Node, seen: Set<string>): Json[] {
    const wrapped = this.graph.partsOf(member).slice(1);
    const target = this.graph.peekTarget(member) ?? wrapped.find((part) => this.mapped.has(identityOf(part)));
    if (!target) return this.declaredValues(member) ?? [];
    if (this.mapped.has(identityOf(target)) || seen.has(identityOf(target))) return this.ofSchema(target);
    seen.add(identityOf(target));
    // A member that is a choice itself is selected by the values of its own members.
    const nested = new DiscriminatorValues(target, this.property, this.graph, this.inheritance);
    const children = discriminatorOf(target) === this.property ? this.inheritance.unlistedChildrenOf(target) : [];
    if (children.length > 0) return nested.ofHierarchy(children)?.flat() ?? [];
    const alternatives = discriminatorOf(target) === this.property ? alternativesOf(target) : [];
    return alternatives.length > 0
      ? alternatives.flatMap((each) => nested.ofAlternative(each, seen))
      : this.ofSchema(target);
  }

  /** The mapping's values, else the schema's name, unless the schema itself lists other values. */
  private ofSchema(schema: Node): Json[] {
    const declared = this.declaredValues(schema);
    const mapped = this.mapped.get(identityOf(schema));
    if (mapped) return mapped.map((tag) => declared?.find((value) => String(value) === tag) ?? this.typed(schema, tag));
    const keywords = recordOf(schema);
    const given = keywords['x-discriminator-value'] ?? keywords['x-ms-discriminator-value'];
    const name = typeof given === 'string' ? given : pointerKeys(schema.pointer).at(-1);
    if (name === undefined) return declared ?? [];
    return !declared || declared.includes(name) ? [name] : declared;
  }

  /** A mapping's keys are text, also for a property that is a number or a boolean. */
  private typed(schema: Node, tag: string): Json {
    const types = this.declarations(schema).map((declaration) => recordOf(declaration)['type']);
    if (types.includes('boolean')) return tag === 'true';
    return (types.includes('integer') || types.includes('number')) && Number.isFinite(Number(tag)) ? Number(tag) : tag;
  }

  /** The narrowest list of values that a schema gives for the property. */
  private declaredValues(schema: Node): Json[] | undefined {
    const lists = this.declarations(schema)
      .map(recordOf)
      .map((keywords) => ('const' in keywords ? [keywords['const']] : keywords['enum']))
      .flatMap((list) => (Array.isArray(list) ? [list.filter(isJson)] : []));
    return lists.sort((a, b) => a.length - b.length)[0]?.filter((value) => typeof value !== 'object');
  }

  private declarations(schema: Node): Node[] {
    return this.graph
      .partsOf(schema)
      .map((part) => childOf(childOf(part, 'properties'), this.property))
      .filter(({ value }) => value !== undefined)
      .flatMap((declaration) => this.graph.partsOf(declaration));
  }
}

function distinct(tags: Json[][]): Json[][] | undefined {
  const all = tags.flat();
  return tags.every((own) => own.length > 0) && new Set(all).size === all.length ? tags : undefined;
}
