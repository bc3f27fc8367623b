import {
  getNamedType,
  Kind,
  parse,
  type FragmentDefinitionNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import type { SourceContext } from '../../../model/model.js';
import { pascalCase } from '../../../model/names.js';
import type { ContractNames } from '../contracts/names.js';
import { withinNamespace } from '../namespaces.js';
import type { ListedOperation } from '../operations.js';
import type { Identities } from '../schema/identity.js';
import type { Field } from '../schema/types.js';
import { DeepPlanner } from './deep-planner.js';
import { LeanPlanner } from './lean-planner.js';
import { LIMITS } from './limits.js';
import { omittedFields } from './omissions.js';
import type { Request, SelectionPlan, SelectionPlanner } from './planner.js';
import { printFragment, printOperation } from './print.js';
import { isMutationNamespace } from './selectable.js';
import { inlined, TYPENAME, type SelectedField } from './selected.js';

const DEFAULT_DEPTH = 2;

/** An operation or a fragment, as text and as a syntax tree. */
export interface PrintedDefinition<Node> {
  text: string;
  node: Node;
  /** Where `text` has its fragments written out: the same selection with spreads, whose types the result then shares. */
  withSpreads?: Node;
}

/** Writes the operations and fragments that the user did not. */
export class Deriver {
  private readonly planner: SelectionPlanner;
  private readonly fragments = new Map<string, PrintedDefinition<FragmentDefinitionNode>>();

  constructor(
    schema: GraphQLSchema,
    private readonly identities: Identities,
    names: ContractNames,
    private readonly context: SourceContext,
  ) {
    const omitted = omittedFields(schema, identities, context);
    const { depth = DEFAULT_DEPTH, derive } = context.source;
    const fragmentName = (type: GraphQLNamedType, suffix: string): string => names.claimDerivedFragment(type, suffix);
    const options = { schema, identities, omitted, depth, fragmentName };
    this.planner = context.config.conventions.leanSelections
      ? new LeanPlanner(options, derive && derive.limits)
      : new DeepPlanner(options);
  }

  /** @param rootField What is asked for, unless the operation is for a collection below it. */
  operation(listed: ListedOperation, rootField: Field): PrintedDefinition<OperationDefinitionNode> {
    const { operationType, summary, subject } = listed;
    const { field, namespace } = listed.collection ?? { field: rootField, namespace: [] };
    const { selections, inlinesFragments } = this.plan(listed, { field, namespace, subject });
    // A method's name may hold what a GraphQL name may not.
    const operationName = pascalCase(summary.name).replace(/\W/g, '_');
    const write = (root: SelectedField): PrintedDefinition<OperationDefinitionNode> => {
      const text = printOperation({ operationType, operationName, root, field });
      const [node] = parse(text, { noLocation: true }).definitions;
      if (node?.kind !== Kind.OPERATION_DEFINITION) throw new Error(`The operation ${operationName} was misprinted.`);
      return { text, node };
    };
    const root = withinNamespace(namespace, { field, selections }, this.identities);
    return inlinesFragments ? { ...write(inlined(root)), withSpreads: write(root).node } : write(root);
  }

  /** A fragment that a derived operation spreads. */
  fragment(name: string): PrintedDefinition<FragmentDefinitionNode> | undefined {
    const planned = this.planner.fragments.get(name);
    if (!planned || this.fragments.has(name)) return this.fragments.get(name);
    const text = printFragment(planned);
    const [node] = parse(text, { noLocation: true }).definitions;
    if (node?.kind !== Kind.FRAGMENT_DEFINITION) throw new Error(`The fragment ${name} was misprinted.`);
    this.fragments.set(name, { text, node });
    return { text, node };
  }

  private plan({ id, operationType, place }: ListedOperation, request: Request): SelectionPlan {
    const { warn } = this.context;
    const type = getNamedType(request.field.type);
    if (operationType === 'mutation' && isMutationNamespace(type)) {
      warn({
        kind: 'mutation-namespace',
        ...place(),
        cause: `${type.name} seems to hold further mutations, which would all run if they were selected.`,
        remedy: `The method for ${id} selects none of them; write an operation for each under "documents".`,
      });
      return { selections: [TYPENAME] };
    }
    const plan = this.planner.plan(request);
    if (plan.oversize) {
      const outcome = plan.oversize === 'reduced' ? 'It selects fewer fields' : 'A server with limits will refuse it';
      warn({
        kind: 'oversize-selection',
        ...place(),
        cause: `The operation for ${id} would exceed ${LIMITS.tokens} tokens, ${LIMITS.aliases} aliases or a cost of ${LIMITS.cost}.`,
        remedy: `${outcome}. Write your own under "documents", or set "derive": { "limits": false } if the server has none.`,
      });
    }
    return plan;
  }
}
