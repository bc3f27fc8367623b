// The specification's CollectFields, for each possible type of a selection set. Types and shapes both come from this.
import {
  getNamedType,
  isAbstractType,
  isCompositeType,
  Kind,
  print,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { sortedBy } from '../../../base/order.js';
import type { FragmentLookup } from '../documents/spreads.js';
import { type Field, fieldOf, possibleTypesOf, responseKeyOf } from '../schema/types.js';

/** Exactly what one fragment gives, or one variant for each way the possible types differ. */
export type Selection = { fragment: string } | { variants: Variant[] };

export interface Variant {
  types: GraphQLObjectType[];
  /** The fragment that gives everything but `fields`. */
  fragment?: string;
  /** Sorted by key. */
  fields: ResultField[];
}

export interface ResultField {
  key: string;
  field: Field;
  optional: boolean;
  selection?: Selection;
  /** Set on a field of errors in a success, where it is an empty list or null. */
  isEmpty?: boolean;
}

/** Something selected, with the `@include`, `@skip` and `@defer` conditions on the way to it. */
interface Use<Node> {
  node: Node;
  conditions: readonly string[];
}

interface Collected {
  fields: Use<FieldNode>[];
  /** The fragments that were not expanded. */
  spreads: Use<FragmentDefinitionNode>[];
}

const META_FIELDS = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef];
const TYPENAME = TypeNameMetaFieldDef.name;

export class SelectionResolver {
  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragmentNamed: FragmentLookup,
    /** Called for each selected field of each object type. */
    private readonly onField: (type: GraphQLObjectType, field: Field) => void,
  ) {}

  ofFragment(type: GraphQLCompositeType, node: SelectionSetNode): Selection {
    return this.resolve(type, [{ node, conditions: [] }]);
  }

  ofOperation(root: GraphQLObjectType, node: SelectionSetNode): ResultField[] {
    const sets = [{ node, conditions: [] }];
    return this.mergeFields([root], this.collect(root, sets, false).fields, sets);
  }

  private resolve(type: GraphQLCompositeType, sets: Use<SelectionSetNode>[]): Selection {
    const members = possibleTypesOf(type, this.schema);
    const sole = this.soleSpread(sets);
    if (sole?.typeCondition.name.value === type.name && members.length > 0) return { fragment: sole.name.value };

    const byResult = Map.groupBy(
      members.map((member) => ({ member, ...this.fieldsOrFragmentOf(member, sets, members.length > 1) })),
      ({ member, fragment, fields }) => fragment ?? this.signatureOf(member, fields),
    );
    const variants = [...byResult.values()].map((group): Variant => {
      const types = group.map(({ member }) => member);
      const fields = this.mergeFields(types, group[0]?.fields ?? [], sets);
      return { types, fragment: group[0]?.fragment, fields: withTypename(fields, byResult.size > 1) };
    });
    const [first] = variants;
    return members.length === 1 && first?.fragment ? { fragment: first.fragment } : { variants };
  }

  /** The fragment that is the whole of a selection. */
  private soleSpread([set, ...others]: Use<SelectionSetNode>[]): FragmentDefinitionNode | undefined {
    const [node, ...rest] = set?.node.selections ?? [];
    if (others.length > 0 || rest.length > 0 || node?.kind !== Kind.FRAGMENT_SPREAD) return undefined;
    return conditionsOn(node).length === 0 ? this.fragmentNamed(node.name.value) : undefined;
  }

  /** A member's fields, or the one fragment that gives them all. */
  private fieldsOrFragmentOf(
    member: GraphQLObjectType,
    sets: Use<SelectionSetNode>[],
    hasSeveralTypes: boolean,
  ): { fragment?: string; fields: Use<FieldNode>[] } {
    const { fields, spreads } = this.collect(member, sets, true);
    const fragment = spreads[0]?.node;
    if (!fragment) return { fields };

    const typenames = hasSeveralTypes ? fields.filter(({ node }) => responseKeyOf(node) === TYPENAME) : [];
    const givesAll =
      spreads.every(({ node }) => node === fragment) &&
      isAlwaysIncluded(spreads, sets) &&
      fields.every((use) => typenames.includes(use) || selectsLeaf(fragment, use.node));
    return givesAll ? { fragment: fragment.name.value, fields: typenames } : this.collect(member, sets, false);
  }

  private collect(type: GraphQLObjectType, sets: Use<SelectionSetNode>[], keepOwnFragments: boolean): Collected {
    const collected: Collected = { fields: [], spreads: [] };
    const expanded = new Set<string>();
    const walk = ({ selections }: SelectionSetNode, outer: readonly string[]): void => {
      for (const node of selections) {
        const conditions = [...new Set([...outer, ...conditionsOn(node)])];
        if (node.kind === Kind.FIELD) {
          collected.fields.push({ node, conditions });
          continue;
        }
        const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.fragmentNamed(node.name.value);
        const on = fragment?.typeCondition?.name.value ?? type.name;
        if (!fragment || !this.applies(on, type)) continue;
        if (fragment.kind === Kind.FRAGMENT_DEFINITION) {
          const use = `${fragment.name.value} ${conditions.join()}`;
          if (expanded.has(use)) continue;
          expanded.add(use);
          if (keepOwnFragments && on === type.name) {
            collected.spreads.push({ node: fragment, conditions });
            continue;
          }
        }
        walk(fragment.selectionSet, conditions);
      }
    };
    for (const { node, conditions } of sets) walk(node, conditions);
    return collected;
  }

  private applies(condition: string, type: GraphQLObjectType): boolean {
    const on = this.schema.getType(condition);
    return on === type || (isAbstractType(on) && this.schema.isSubType(on, type));
  }

  /** The same for two members that give the same result. */
  private signatureOf(member: GraphQLObjectType, fields: Use<FieldNode>[]): string {
    const parts = fields.map(({ node, conditions }) => {
      const type = node.alias && node.name.value === TYPENAME ? member : definitionOf(member, node).type;
      return `${responseKeyOf(node)}:${String(type)}:${conditions.join()}:${node.selectionSet ? nodeIdOf(node) : ''}`;
    });
    return `{${parts.join(' ')}}`;
  }

  private mergeFields(types: GraphQLObjectType[], uses: Use<FieldNode>[], sets: Use<unknown>[]): ResultField[] {
    const groups = sortedBy(
      Map.groupBy(uses, ({ node }) => responseKeyOf(node)),
      ([key]) => key,
    );
    return groups.flatMap(([key, same]) => {
      const [first] = same;
      const [type] = types;
      if (!first || !type) return [];
      for (const each of types) this.onField(each, definitionOf(each, first.node));
      const field = definitionOf(type, first.node);
      const inner = getNamedType(field.type);
      const innerSets = same.flatMap(({ node, conditions }) =>
        node.selectionSet ? [{ node: node.selectionSet, conditions }] : [],
      );
      const selection = isCompositeType(inner) ? this.resolve(inner, innerSets) : undefined;
      return [{ key, field, optional: !isAlwaysIncluded(same, sets), selection }];
    });
  }
}

/** Apollo asks for `__typename` everywhere. It is required only where it was selected or tells variants apart. */
function withTypename(fields: ResultField[], isDiscriminator: boolean): ResultField[] {
  const selected = fields.find(({ key }) => key === TYPENAME);
  const optional = !isDiscriminator && (selected?.optional ?? true);
  return [{ key: TYPENAME, field: TypeNameMetaFieldDef, optional }, ...fields.filter((field) => field !== selected)];
}

/** Whether at least one of the uses is included whenever any of the enclosing selections is. */
function isAlwaysIncluded(uses: Use<unknown>[], around: Use<unknown>[]): boolean {
  return around.every((outer) =>
    uses.some(({ conditions }) => conditions.every((condition) => outer.conditions.includes(condition))),
  );
}

/** What is deferred is absent from a watcher's first results, and each deferred fragment comes in its own time. */
function conditionsOn(node: SelectionNode): string[] {
  return (node.directives ?? [])
    .filter(({ name }) => ['include', 'skip', 'defer'].includes(name.value))
    .map(print)
    .filter((condition) => !['@include(if: true)', '@skip(if: false)', '@defer(if: false)'].includes(condition))
    .map((condition) => (condition.startsWith('@defer') ? `${condition} ${nodeIdOf(node)}` : condition));
}

function selectsLeaf({ selectionSet }: FragmentDefinitionNode, leaf: FieldNode): boolean {
  if (leaf.selectionSet) return false;
  return selectionSet.selections.some(
    (node) =>
      node.kind === Kind.FIELD && responseKeyOf(node) === responseKeyOf(leaf) && conditionsOn(node).length === 0,
  );
}

function definitionOf(type: GraphQLObjectType, { name }: FieldNode): Field {
  const field = fieldOf(type, name.value) ?? META_FIELDS.find((meta) => meta.name === name.value);
  if (!field) throw new Error(`A valid document selects ${name.value}, which ${type.name} lacks.`);
  return field;
}

const nodeIds = new WeakMap<SelectionNode, number>();
let nextNodeId = 0;

/** Lets a string key tell apart two nodes that print the same. */
function nodeIdOf(node: SelectionNode): number {
  let id = nodeIds.get(node);
  if (id === undefined) {
    id = nextNodeId++;
    nodeIds.set(node, id);
  }
  return id;
}
