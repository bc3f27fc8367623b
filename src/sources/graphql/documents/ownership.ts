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

/** Where several sources read the same file, leaves each definition to the one whose schema it fits best. */
export function ownDefinitions(
  definitions: ExecutableDefinitionNode[],
  schema: GraphQLSchema,
  context: SourceContext,
): ExecutableDefinitionNode[] {
  const rivals = context.config.sources
    .filter(({ name, documents }) => name !== context.source.name && documents.length > 0)
    .map((source) => rivalOf(source, context));
  if (rivals.length === 0) return definitions;

  const own = definitions.filter((definition) => {
    const sharing = rivals.filter(({ files }) => files.has(definition.loc?.source.name ?? ''));
    const misfit = sharing.length > 0 ? misfitOf(definition, schema) : 0;
    return misfit === 0 || sharing.every((rival) => misfitOf(definition, rival.schema()) >= misfit);
  });

  // What fits both schemas still belongs with the fragments it spreads.
  const fragmentsIn = (all: ExecutableDefinitionNode[]): Map<string, FragmentDefinitionNode> =>
    new Map(all.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION).map((node) => [node.name.value, node]));
  const [everyFragment, ownFragments] = [fragmentsIn(definitions), fragmentsIn(own)];
  return own.filter((definition) => {
    const needed = fragmentsNeeded(definition, (name) => ownFragments.get(name));
    const needsForeign = needed.some((name) => everyFragment.has(name) && !ownFragments.has(name));
    return !needsForeign || rivals.every((rival) => misfitOf(definition, rival.schema()) > 0);
  });
}

interface Rival {
  files: ReadonlySet<string>;
  schema(): GraphQLSchema;
}

function rivalOf(source: SourceConfig, { config, inputs }: SourceContext): Rival {
  const namedAt = config.placeOf('sources', source.name, 'schema');
  let schema: GraphQLSchema | undefined;
  return {
    files: new Set(inputs.glob(source.documents)),
    schema: () => (schema ??= loadSchema(source.schema, inputs, namedAt).schema),
  };
}

/** How badly a definition fits a schema. A fault near the top hides all below it, so it weighs the most. */
function misfitOf(definition: ExecutableDefinitionNode, schema: GraphQLSchema): number {
  const isFragment = definition.kind === Kind.FRAGMENT_DEFINITION;
  const top = isFragment
    ? schema.getType(definition.typeCondition.name.value)
    : schema.getRootType(definition.operation);
  if (!top) return Number.MAX_SAFE_INTEGER;
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions: [definition] }, FIT_RULES);
  const atTop = errors.filter(({ nodes }) => definition.selectionSet.selections.some((node) => node === nodes?.[0]));
  return errors.length + atTop.length * 1000;
}
