import {
  FieldsOnCorrectTypeRule,
  Kind,
  KnownArgumentNamesRule,
  KnownTypeNamesRule,
  validate,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  type GraphQLSchema,
} from 'graphql';
import type { SourceConfig } from '../../../config/config.js';
import type { SourceContext } from '../../../model/model.js';
import { loadSchema } from '../schema/load.js';
import { fragmentsNeeded } from './spreads.js';

const FIT_RULES = [FieldsOnCorrectTypeRule, KnownArgumentNamesRule, KnownTypeNamesRule];
/** An error near the top hides all below it, so it counts for more. */
const TOP_LEVEL_WEIGHT = 1000;

/** Where several sources read the same file, leaves each definition to the one whose schema it fits best. */
export function ownDefinitions(
  definitions: ExecutableDefinitionNode[],
  schema: GraphQLSchema,
  context: SourceContext,
): ExecutableDefinitionNode[] {
  const others = context.config.sources
    .filter(({ name, documents }) => name !== context.source.name && documents.length > 0)
    .map((source) => otherSourceOf(source, context));
  if (others.length === 0) return definitions;

  const own = definitions.filter((definition) => {
    const sharing = others.filter(({ files }) => files.has(definition.loc?.source.name ?? ''));
    const score = sharing.length > 0 ? errorScoreOf(definition, schema) : 0;
    return score === 0 || sharing.every((other) => errorScoreOf(definition, other.schema()) >= score);
  });

  // What fits both schemas still belongs with the fragments it spreads.
  const fragmentsIn = (all: ExecutableDefinitionNode[]): Map<string, FragmentDefinitionNode> =>
    new Map(all.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map((node) => [node.name.value, node]));
  const everyFragment = fragmentsIn(definitions);
  const ownFragments = fragmentsIn(own);
  return own.filter((definition) => {
    const needed = fragmentsNeeded(definition, (name) => ownFragments.get(name));
    const needsForeign = needed.some((name) => everyFragment.has(name) && !ownFragments.has(name));
    return !needsForeign || others.every((other) => errorScoreOf(definition, other.schema()) > 0);
  });
}

interface OtherSource {
  files: ReadonlySet<string>;
  schema(): GraphQLSchema;
}

function otherSourceOf(source: SourceConfig, { config, inputs }: SourceContext): OtherSource {
  const namedAt = config.placeOf('sources', source.name, 'schema');
  let schema: GraphQLSchema | undefined;
  return {
    files: new Set(inputs.glob(source.documents)),
    schema: () => (schema ??= loadSchema(source.schema, inputs, namedAt).schema),
  };
}

/** How badly a definition fits a schema. */
function errorScoreOf(definition: ExecutableDefinitionNode, schema: GraphQLSchema): number {
  const isFragment = definition.kind === Kind.FRAGMENT_DEFINITION;
  const top = isFragment
    ? schema.getType(definition.typeCondition.name.value)
    : schema.getRootType(definition.operation);
  if (!top) return Number.MAX_SAFE_INTEGER;
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions: [definition] }, FIT_RULES);
  const atTop = errors.filter(({ nodes }) => definition.selectionSet.selections.some((node) => node === nodes?.[0]));
  return errors.length + atTop.length * TOP_LEVEL_WEIGHT;
}
