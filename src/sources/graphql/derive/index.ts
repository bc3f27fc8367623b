import {
  getNamedType,
  Kind,
  parse,
  TypeNameMetaFieldDef,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { SourceContext } from '../../../model/model.js';
import { pascalCase } from '../../../model/names.js';
import type { ContractNames } from '../contracts/names.js';
import type { ListedOperation } from '../operations.js';
import type { Identities } from '../schema/identity.js';
import type { Field } from '../schema/types.js';
import { SelectionPlanner } from './planner.js';
import { printFragment, printOperation } from './print.js';
import { isMutationNamespace } from './selectable.js';
import type { Selected } from './selected.js';

const DEFAULT_DEPTH = 2;

/** A definition as it is shown and sent, and as it is analysed. */
export interface Written<Node> {
  text: string;
  node: Node;
}

/** Writes the operations and fragments that the user did not. */
export class Deriver {
  private readonly planner: SelectionPlanner;
  private readonly fragments = new Map<string, Written<FragmentDefinitionNode>>();

  constructor(
    schema: GraphQLSchema,
    identities: Identities,
    names: ContractNames,
    private readonly context: SourceContext,
  ) {
    this.planner = new SelectionPlanner({
      schema,
      identities,
      depth: context.source.depth ?? DEFAULT_DEPTH,
      fragmentName: (type, ending) => names.claimDerivedFragment(type, ending),
    });
  }

  operation(listed: ListedOperation, field: Field): Written<OperationDefinitionNode> {
    const { operationType, summary } = listed;
    const selections = this.selectionsOf(listed, field);
    // A method's name may hold what a GraphQL name may not.
    const operationName = pascalCase(summary.name).replace(/\W/g, '_');
    const text = printOperation({ operationType, operationName, field, selections });
    const [node] = parse(text, { noLocation: true }).definitions;
    if (node?.kind !== Kind.OPERATION_DEFINITION) throw new Error(`The operation ${operationName} was misprinted.`);
    return { text, node };
  }

  /** A fragment that a derived operation spreads. */
  fragment(name: string): Written<FragmentDefinitionNode> | undefined {
    const planned = this.planner.fragments.get(name);
    if (!planned || this.fragments.has(name)) return this.fragments.get(name);
    const text = printFragment(planned);
    const [node] = parse(text, { noLocation: true }).definitions;
    if (node?.kind !== Kind.FRAGMENT_DEFINITION) throw new Error(`The fragment ${name} was misprinted.`);
    this.fragments.set(name, { text, node });
    return { text, node };
  }

  private selectionsOf({ operationType, place }: ListedOperation, field: Field): Selected[] | undefined {
    const type = getNamedType(field.type);
    if (operationType !== 'mutation' || !isMutationNamespace(type)) return this.planner.ofRootField(field);
    this.context.warn({
      kind: 'mutation-namespace',
      ...place(),
      cause: `${type.name} seems to hold further mutations, which would all run if they were selected.`,
      remedy: `The method for ${field.name} selects none of them; write an operation for each under "documents".`,
    });
    return [{ field: TypeNameMetaFieldDef }];
  }
}
