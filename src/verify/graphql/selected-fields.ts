import {
  doTypesOverlap,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLSchema,
  isCompositeType,
  isTypeSubTypeOf,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { responseKeyOf } from '../../sources/graphql/schema/types.js';

/** Directives with which a field may rightly be absent from the reply that was recorded. */
const MAY_BE_ABSENT = ['defer', 'client'];

export interface Query {
  schema: GraphQLSchema;
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  variables: Record<string, unknown>;
}

export interface SelectedField {
  name: string;
  /** The types that it is selected on: several only where the object's own type is unknown. */
  parents: Set<GraphQLCompositeType>;
  nodes: FieldNode[];
  /** False where it is selected only for some of the types that the object may have. */
  isCertain: boolean;
}

export interface Selection {
  selectionSet: SelectionSetNode;
  isCertain: boolean;
}

/** The fields that some selections ask of an object, by their keys in the reply. */
export function selectedFields(
  selections: readonly Selection[],
  type: GraphQLCompositeType,
  query: Query,
): Map<string, SelectedField> {
  const fields = new Map<string, SelectedField>();
  const spread = new Set<string>();
  const collect = ({ selectionSet, isCertain: outer }: Selection, parent: GraphQLCompositeType): void => {
    for (const node of selectionSet.selections) {
      if (isSkipped(node, query.variables)) continue;
      const isCertain = outer && !node.directives?.some(({ name }) => MAY_BE_ABSENT.includes(name.value));
      if (node.kind === Kind.FIELD) {
        const key = responseKeyOf(node);
        const field: SelectedField = fields.get(key) ?? {
          name: node.name.value,
          parents: new Set(),
          nodes: [],
          isCertain,
        };
        field.parents.add(parent);
        field.nodes.push(node);
        fields.set(key, { ...field, isCertain: field.isCertain || isCertain });
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : query.fragments.get(node.name.value);
      const visit = node.kind === Kind.FRAGMENT_SPREAD ? `${node.name.value} ${isCertain}` : undefined;
      if (!fragment || (visit !== undefined && spread.has(visit))) continue;
      if (visit !== undefined) spread.add(visit);
      const condition = fragment.typeCondition ? query.schema.getType(fragment.typeCondition.name.value) : parent;
      if (!isCompositeType(condition) || !doTypesOverlap(query.schema, type, condition)) continue;
      const applies = isTypeSubTypeOf(query.schema, type, condition);
      collect({ selectionSet: fragment.selectionSet, isCertain: isCertain && applies }, applies ? parent : condition);
    }
  };
  for (const selection of selections) collect(selection, type);
  return fields;
}

function isSkipped({ directives = [] }: SelectionNode, variables: Query['variables']): boolean {
  return directives.some(({ name, arguments: [condition] = [] }) => {
    const holds = condition && valueFromASTUntyped(condition.value, variables);
    return name.value === 'skip' ? holds === true : name.value === 'include' && holds !== true;
  });
}
