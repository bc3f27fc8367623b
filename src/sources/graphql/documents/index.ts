import {
  GraphQLError,
  Kind,
  NoUnusedFragmentsRule,
  specifiedRules,
  validate,
  type ASTVisitor,
  type FragmentDefinitionNode,
  type NameNode,
  type OperationDefinitionNode,
  type ValidationContext,
} from 'graphql';
import { InputError } from '../../../base/diagnostic.js';
import type { SourceContext } from '../../../model/model.js';
import { diagnosticOf, placeOf } from '../place.js';
import type { LoadedSchema } from '../schema/load.js';
import { ownDefinitions } from './ownership.js';
import { readDefinitions } from './read.js';

export type NamedOperation = OperationDefinitionNode & { name: NameNode };

/** The user's own operations and fragments, known to be valid. */
export interface Documents {
  operations: NamedOperation[];
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
}

/** A fragment may be there for its type alone. */
const RULES = [...specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule), supportedFeaturesRule];

export async function loadDocuments({ schema, place }: LoadedSchema, context: SourceContext): Promise<Documents> {
  const definitions = ownDefinitions(await readDefinitions(context), schema, context);
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const allOperations = definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  const operations = allOperations.filter((operation): operation is NamedOperation => operation.name !== undefined);
  const anonymous = allOperations.filter((operation) => !operation.name);

  // An operation without a name is valid only as the one operation of its document.
  const groups = definitions.length > 0 ? [operations, ...anonymous.map((operation) => [operation])] : [];
  for (const group of groups) {
    const errors = validate(schema, { kind: Kind.DOCUMENT, definitions: [...group, ...fragments] }, RULES);
    if (errors.length === 0) continue;
    const remedy = `Fix the document; it is checked against the schema of "${context.source.name}".`;
    throw new InputError(...errors.map((error) => diagnosticOf(error, place, remedy)));
  }
  for (const operation of anonymous) {
    context.warn({
      kind: 'anonymous-operation',
      ...placeOf(operation, place),
      cause: `This ${operation.operation} has no name, so it gets no method.`,
      remedy: 'Name it.',
    });
  }
  return { operations, fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])) };
}

function supportedFeaturesRule(context: ValidationContext): ASTVisitor {
  return {
    OperationDefinition(node) {
      if (context.getSchema().getRootType(node.operation)) return;
      context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
    },
    Directive(node) {
      if (node.name.value !== 'defer' && node.name.value !== 'stream') return;
      const message = `@${node.name.value} is not supported: a method gives its result whole.`;
      context.reportError(new GraphQLError(message, { nodes: node }));
    },
  };
}
