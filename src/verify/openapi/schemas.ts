import { ignoreWarnings } from '../../base/diagnostic.js';
import type { Json } from '../../base/json.js';
import type { Node, SpecDocument } from '../../sources/openapi/document.js';
import { identityOf, recordOf } from '../../sources/openapi/node.js';
import { DiscriminatorValues } from '../../sources/openapi/schemas/discriminators.js';
import { discriminatorOf, Inheritance } from '../../sources/openapi/schemas/inheritance.js';
import * as Type from '../../sources/openapi/schemas/json-types.js';
import { listedUnder, SchemaGraph } from '../../sources/openapi/schemas/schema-graph.js';

const TYPE_NAMES: [Type.Types, string][] = [
  [Type.OBJECT, 'object'],
  [Type.ARRAY, 'array'],
  [Type.STRING, 'string'],
  [Type.FRACTION, 'number'],
  [Type.INTEGER, 'integer'],
  [Type.BOOLEAN, 'boolean'],
  [Type.NULL, 'null'],
];

/** Schemas of which a value must fit one. */
export interface Union {
  members: Node[];
  /** The property that picks a member, and the values that pick each. */
  discriminator?: { property: string; tags: Json[][] };
}

/** A spec's schemas as the generator understands them. Each answer is worked out once, for all replies. */
export class Schemas {
  readonly graph: SchemaGraph;
  /** The bare objects where an object has really been seen, by identity. */
  readonly confirmedObjects = new Set<string>();
  private readonly inference: Type.TypeInference;
  private readonly inheritance: Inheritance;
  private readonly parts = new Map<string, Node[]>();
  private readonly unions = new Map<string, Union[]>();

  constructor(document: SpecDocument) {
    // The spec's own flaws are for `sync` to report.
    this.graph = new SchemaGraph(document, ignoreWarnings);
    // Where .NET allows a number or its digits, either agrees with the spec.
    this.inference = new Type.TypeInference(this.graph, false);
    this.inheritance = new Inheritance(this.graph);
  }

  allows(schema: Node, value: unknown): boolean {
    return (this.typesOf(schema) & Type.typeOfValue(value)) !== 0;
  }

  typesOf(schema: Node): Type.Types {
    return this.inference.within(schema, Type.ANY);
  }

  describeTypes(schema: Node): string {
    const types = this.typesOf(schema);
    const named = types & Type.FRACTION ? types & ~Type.INTEGER : types;
    return TYPE_NAMES.flatMap(([type, name]) => (named & type ? [name] : [])).join(' or ') || 'no value';
  }

  /** The schemas that apply to every value with this one. Before 3.1, what stands beside a `$ref` does not. */
  partsOf(schema: Node): Node[] {
    return cached(this.parts, schema, () => {
      const parts = this.graph.partsOf(schema);
      // Throws for a broken reference, which would otherwise allow anything.
      for (const part of parts) this.graph.targetOf(part);
      return parts.filter((part) => !(this.graph.isLegacy && '$ref' in recordOf(part)));
    });
  }

  /** Its `anyOf` and `oneOf`, or the children that extend it. */
  unionsOf(schema: Node): Union[] {
    return cached(this.unions, schema, () => {
      const property = discriminatorOf(schema);
      const lists = [listedUnder(schema, 'anyOf'), listedUnder(schema, 'oneOf')].filter((list) => list.length > 0);
      if (property === undefined) return lists.map((members) => ({ members }));

      const discriminatorValues = new DiscriminatorValues(schema, property, this.graph, this.inheritance);
      const children = this.inheritance.unlistedChildrenOf(schema);
      if (children.length > 0) {
        const tags = discriminatorValues.ofHierarchy(children);
        return [{ members: [...children, schema], discriminator: tags && { property, tags } }];
      }
      return lists.map((members) => {
        const objects = members.filter((member) => this.allows(member, {}));
        const tags = discriminatorValues.ofAlternatives(objects);
        const ofMembers = tags && members.map((member) => tags[objects.indexOf(member)] ?? []);
        return { members, discriminator: ofMembers && { property, tags: ofMembers } };
      });
    });
  }

  /** Whether a schema extends another that stands for a choice among its children. */
  isChild(child: Node, parent: Node): boolean {
    return this.inheritance.isChild(child, parent);
  }
}

function cached<T>(known: Map<string, T>, schema: Node, compute: () => T): T {
  const identity = identityOf(schema);
  let answer = known.get(identity);
  if (!answer) known.set(identity, (answer = compute()));
  return answer;
}
