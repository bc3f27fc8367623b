import { isRecord } from '../../../base/json.js';
import type { Rule, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { isTypeOnly, type ShapeCombiner } from './combine-shapes.js';
import { annotate } from './annotations.js';
import { readArray } from './arrays.js';
import { DiscriminatorValues } from './discriminators.js';
import { dotnetNumberOf } from './dotnet-numbers.js';
import { meetsBounds, readValues } from './enums.js';
import { discriminatorOf, type Inheritance } from './inheritance.js';
import * as Type from './json-types.js';
import { compact } from './keyword-values.js';
import { namedByTitle, readMemberNames } from './member-names.js';
import { hiddenProperties, markedIfBare, readObject } from './objects.js';
import { isBinary, readNumber, readString } from './scalars.js';
import { listedUnder, type SchemaGraph } from './schema-graph.js';
import type { Scope, SubschemaReader, Variant } from './subschema-reader.js';

export interface ReaderParts extends Pick<SubschemaReader, 'graph' | 'source' | 'conventions' | 'framework' | 'refer'> {
  combiner: ShapeCombiner;
  inheritance: Inheritance;
  inference: Type.TypeInference;
  /** Whether any property beneath a schema is `readOnly` or `writeOnly`. */
  hidesProperties(node: Node): boolean;
}

const APPLICATORS = new Set(['allOf', 'anyOf', 'oneOf', 'not', 'if']);

/** Turns a JSON Schema into a shape. */
export class SchemaReader implements SubschemaReader {
  readonly graph: SchemaGraph;
  readonly source: SubschemaReader['source'];
  readonly conventions: SubschemaReader['conventions'];
  readonly framework: SubschemaReader['framework'];
  readonly refer: SubschemaReader['refer'];

  constructor(private readonly parts: ReaderParts) {
    this.graph = parts.graph;
    this.source = parts.source;
    this.conventions = parts.conventions;
    this.framework = parts.framework;
    this.refer = parts.refer;
  }

  readMember(node: Node, { variant }: Pick<Scope, 'variant'>): Shape {
    return this.read(node, { variant, types: Type.ANY });
  }

  /** Reads a named schema. Its base is what its children extend: the schema without the choice among them. */
  readDefinition(node: Node, variant: Variant, base: boolean): Shape {
    const children = base ? [] : this.parts.inheritance.unlistedChildrenOf(node);
    if (children.length === 0) return this.read(node, { variant, types: Type.ANY }, base);
    const members = [...children, node].map((member) =>
      this.refer(member, variant, this.parts.inheritance.unlistedChildrenOf(member).length > 0),
    );
    const property = discriminatorOf(node) ?? '';
    const tags = new DiscriminatorValues(node, property, this.graph, this.parts.inheritance).ofHierarchy(children);
    // The parent comes last, and is a member only if some discriminator value selects it.
    if (tags?.at(-1)?.length === 0) {
      tags.pop();
      members.pop();
    }
    const union = compact<Shape>({ kind: 'union', members, discriminator: tags && { property, tags } });
    return this.finish(node, union, Type.ANY, Type.OBJECT);
  }

  read(node: Node, outer: Scope, base = false): Shape {
    if (node.value === false) return { kind: 'never' };
    if (!isRecord(node.value)) {
      if (node.value !== true && node.value !== undefined) {
        this.graph.warn(node, 'not a schema', 'This is not a schema.', 'Any value is accepted here.');
      }
      return { kind: 'unknown' };
    }
    const target = this.graph.targetOf(node);
    if (target && '$dynamicRef' in node.value) {
      this.graph.warn(node, '$dynamicRef', '"$dynamicRef" is not supported.', 'It is followed like a plain "$ref".');
    }
    const allowed = this.parts.inference.within(node, outer.types);
    if (target && this.graph.isLegacy)
      return this.finish(node, this.refer(target, outer.variant), outer.types, allowed);
    if (outer.variant.files && allowed === Type.ANY && isBinary(node.value)) {
      return this.finish(node, { kind: 'binary' }, outer.types, allowed);
    }

    // Null is added last where `nullable` allows it, whatever the other keywords say.
    const types = Type.isNullable(node.value) ? allowed & ~Type.NULL : allowed;
    const scope = { variant: outer.variant, types, hidden: this.hidden(node, outer) };
    const shape =
      target !== undefined || this.combinesSchemas(node)
        ? this.readComposed(node, scope, base)
        : markedIfBare(this.readOwn(node, scope), node, this);
    return this.finish(node, shape, outer.types, allowed);
  }

  /** Whether it has an applicator such as `oneOf`. .NET's choice between a number and its digits does not count. */
  private combinesSchemas(node: Node): boolean {
    const combines = Object.keys(recordOf(node)).some((keyword) => APPLICATORS.has(keyword));
    return combines && !(this.conventions.dotnetNumbers && dotnetNumberOf(node));
  }

  private readComposed(node: Node, scope: Scope, base: boolean): Shape {
    const target = this.graph.targetOf(node);
    const shape = this.parts.combiner.intersect([
      ...(target ? [this.reference(node, target, scope)] : []),
      ...listedUnder(node, 'allOf').map((part) => this.readPart(node, part, scope)),
      this.readOwn(node, scope),
      ...(base ? [] : [this.readChoice(node, 'anyOf', scope), this.readChoice(node, 'oneOf', scope)].flat()),
    ]);
    const rules = this.readRules(node, scope);
    return rules.length > 0 ? { ...shape, rules: [...(shape.rules ?? []), ...rules] } : shape;
  }

  private finish(node: Node, shape: Shape, outerTypes: Type.Types, types: Type.Types): Shape {
    const addsNull = Type.isNullable(recordOf(node)) && outerTypes & Type.NULL;
    const whole = addsNull ? this.parts.combiner.union([shape, { kind: 'null' }]) : shape;
    return annotate(whole, node, types, this.graph);
  }

  private hidden(node: Node, { variant, hidden }: Scope): Scope['hidden'] {
    if (!this.parts.hidesProperties(node)) return hidden;
    return new Set([...(hidden ?? []), ...hiddenProperties(node, variant, this.graph)]);
  }

  private readPart(owner: Node, part: Node, scope: Scope): Shape {
    const target = this.graph.targetOf(part);
    const extendsBase = target && this.parts.inheritance.isChild(owner, target);
    return extendsBase ? this.refer(target, scope.variant, true) : this.read(part, scope);
  }

  private reference(owner: Node, target: Node, { variant }: Scope): Shape {
    const extendsTarget = 'properties' in recordOf(owner) && this.parts.inheritance.isChild(owner, target);
    return this.refer(target, variant, extendsTarget);
  }

  /** Reads the type-specific keywords, `enum` and `const`. */
  private readOwn(node: Node, scope: Scope): Shape {
    const { combiner } = this.parts;
    const typed = this.readByType(node, scope);
    const values = readValues(node, scope.types, this.graph);
    if (!values) return combiner.union(typed);

    const withinBounds = values.map((value) => {
      const shape = typed.find((each) => combiner.typesOf(each) & Type.typeOfValue(value));
      return !shape || isTypeOnly(shape) || meetsBounds(value, shape);
    });
    const kept = values.filter((value, index) => value !== null && withinBounds[index] !== false);
    const listed = combiner.union([
      kept.length > 0
        ? compact<Shape>({ kind: 'enum', values: kept, namedValues: readMemberNames(node, kept) })
        : { kind: 'never' },
      values.includes(null) ? { kind: 'null' } : { kind: 'never' },
    ]);
    return withinBounds.includes(undefined) ? combiner.intersect([combiner.union(typed), listed]) : listed;
  }

  private readByType(node: Node, scope: Scope): Shape[] {
    const { types } = scope;
    if (types === Type.ANY && Type.impliedTypes(node) !== Type.ANY) {
      const cause =
        'Without a "type" this schema also accepts values of every other type, and so does its TypeScript type.';
      this.graph.warn(node, 'missing type', cause, 'Add "type" if that is not meant.');
    }
    const shapes: Shape[] = [];
    if (types & Type.OBJECT) shapes.push(readObject(node, scope, this));
    if (types & Type.ARRAY) shapes.push(readArray(node, scope, this));
    if (types & Type.STRING) shapes.push(readString(node, scope, this));
    if (types & Type.NUMBER) shapes.push(readNumber(node, !(types & Type.FRACTION), this));
    if (types & Type.BOOLEAN) shapes.push({ kind: 'boolean' });
    if (types & Type.NULL) shapes.push({ kind: 'null' });
    return shapes;
  }

  private readChoice(node: Node, keyword: 'anyOf' | 'oneOf', scope: Scope): Shape[] {
    const { combiner, inheritance, inference } = this.parts;
    const branches = listedUnder(node, keyword);
    if (branches.length === 0) return [];
    const property = discriminatorOf(node);
    const isObject = (branch: Node): boolean => (inference.within(branch, scope.types) & Type.OBJECT) !== 0;
    const objects = property === undefined ? [] : branches.filter(isObject);
    const discriminatorValues =
      property === undefined ? undefined : new DiscriminatorValues(node, property, this.graph, inheritance);
    const tags = discriminatorValues?.ofAlternatives(objects);
    const read = (branch: Node): Shape => namedByTitle(branch, this.read(branch, scope));
    if (property === undefined || !tags?.length) return [combiner.union(branches.map(read), keyword === 'oneOf')];

    const discriminator = { property, tags, ...(discriminatorValues?.isOptionalIn(objects) && { untagged: keyword }) };
    const tagged: Shape = { kind: 'union', members: objects.map(read), discriminator };
    const others = branches.filter((branch) => !isObject(branch)).map(read);
    const acceptsNull = tagged.members.some((member) => combiner.typesOf(member) === (Type.OBJECT | Type.NULL));
    return [combiner.union([tagged, ...others, ...(acceptsNull ? [{ kind: 'null' as const }] : [])])];
  }

  private readRules(node: Node, scope: Scope): Rule[] {
    const keywords = recordOf(node);
    const branch = (keyword: string, within = scope): Shape | undefined =>
      keywords[keyword] === undefined ? undefined : this.read(childOf(node, keyword), within);
    // A test for a hidden property must fail, not pass because the property was left out of the test.
    const test = { ...scope, hidden: undefined };
    const negated = branch('not', test);
    const condition = branch('if', test);
    const rules: Rule[] = negated ? [{ kind: 'not', shape: negated }] : [];
    if (condition && ('then' in keywords || 'else' in keywords)) {
      rules.push(compact<Rule>({ kind: 'conditional', if: condition, then: branch('then'), else: branch('else') }));
    }
    return rules;
  }
}
