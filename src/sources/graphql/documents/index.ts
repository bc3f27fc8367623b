import {
  GraphQLError,
  isExecutableDefinitionNode,
  Kind,
  NoUnusedFragmentsRule,
  specifiedRules,
  validate,
  type ASTVisitor,
  type FragmentDefinitionNode,
  type GraphQLSchema,
  type NameNode,
  type OperationDefinitionNode,
  type ValidationContext,
} from 'graphql';
import { InputError } from '../../../base/diagnostic.js';
import type { SourceContext } from '../../../model/model.js';
import { diagnosticOf, placeOf } from '../place.js';
import type { LoadedSchema } from '../schema/load.js';
import { isClientOnly, withoutHints } from './apollo-directives.js';
import { withLocalSchema } from './local-schema.js';
import { ownDefinitions } from './ownership.js';
import { readDefinitions } from './read.js';

export type NamedOperation = OperationDefinitionNode & { name: NameNode };

/** The user's own operations and fragments, known to be valid. */
export interface Documents {
  /** The server's, with the `@client` fields that the documents declare. */
  schema: GraphQLSchema;
  operations: NamedOperation[];
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
}

/** A fragment may be there for its type alone. */
const RULES = [supportedFeaturesRule, ...specifiedRules.filter((rule) => rule !== NoUnusedFragmentsRule)];

export async function loadDocuments(loaded: LoadedSchema, context: SourceContext): Promise<Documents> {
  const { place } = loaded;
  const found = await readDefinitions(context);
  const schema = withLocalSchema(loaded, found);
  const definitions = ownDefinitions(found.filter(isExecutableDefinitionNode), schema, context);
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const allOperations = definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  const operations = allOperations.filter((operation): operation is NamedOperation => operation.name !== undefined);
  const anonymous = allOperations.filter((operation) => !operation.name);

  // An operation without a name is valid only as the one operation of its document.
  const groups = definitions.length > 0 ? [operations, ...anonymous.map((operation) => [operation])] : [];
  for (const group of groups) {
    const errors = validate(
      schema,
      { kind: Kind.DOCUMENT, definitions: [...group, ...fragments].map(withoutHints) },
      RULES,
    );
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
  return { schema, operations, fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])) };
}

function supportedFeaturesRule(context: ValidationContext): ASTVisitor {
  return {
    OperationDefinition(node) {
      if (context.getSchema().getRootType(node.operation)) return;
      context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
    },
    Field(node) {
      const parent = context.getParentType();
      if (!parent || context.getFieldDef() || !isClientOnly(node)) return;
      const declaration = `extend type ${parent.name} { ${node.name.value}: … }`;
      context.reportError(new GraphQLError(`A local field needs "${declaration}" in a document.`, { nodes: node }));
    },
    Directive(node) {
      if (node.name.value !== 'stream') return;
      const message = '@stream is not supported: use @defer, or the pages of the list.';
      context.reportError(new GraphQLError(message, { nodes: node }));
    },
  };
}
