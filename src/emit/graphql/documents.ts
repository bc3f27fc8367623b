import { posix } from 'node:path';
import type { GraphqlFragment, GraphqlSource } from '../../model/model.js';
import type { GraphqlOperation } from '../../model/operation.js';
import { allShapesOf, isConverted } from '../../model/shapes.js';
import { docComment, literal, templateText } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { contractsFolder } from '../paths.js';

export function operationDocumentPath({ source, group }: GraphqlOperation): string {
  return `${contractsFolder(source)}/documents/${group}.gen.ts`;
}

/** What the server gets, where that is not the exported document. */
export function sentDocumentText({ sent }: GraphqlOperation, module: Module): string | undefined {
  if (sent.text === undefined) return undefined;
  return sent.text === '' ? 'null' : documentText(module, sent.text, [], sent.persisted?.id);
}

function documentText(module: Module, text: string, spreads: string[], persistedId: string | undefined): string {
  const values = [module.value('graphql', 'parse'), `/* GraphQL */ \`\n${templateText(text)}\n\``];
  if (spreads.length > 0 || persistedId) values.push(bracketed('[', spreads, ']'));
  if (persistedId) values.push(literal(persistedId));
  return `/* @__PURE__ */ ${module.runtime('graphql/document', 'graphqlDocument')}(${values.join(', ')})`;
}

/** A `TypedDocumentNode` for each operation and fragment. Fragments have a file each, so that no imports form a cycle. */
export function emitDocuments(source: GraphqlSource, { config, contractsOf }: EmitContext): Files {
  const contracts = contractsOf(source.name);
  const converts = allShapesOf(source.definitions).some(isConverted);
  const fragments = new Map(source.fragments.map((fragment) => [fragment.name, fragment]));
  const fragmentPath = ({ data }: GraphqlFragment): string =>
    `${contractsFolder(source.name)}/fragments/${posix.basename(contracts.pathOf(data.name))}`;

  const declaration = (module: Module, definition: GraphqlFragment | GraphqlOperation): string => {
    const typeOf = (name: string): string => {
      const type = contracts.type(module, name);
      return converts ? `${module.runtimeType('graphql/document', 'Wire')}<${type}>` : type;
    };
    const types = [typeOf(definition.data.name)];
    if ('protocol' in definition) types.push(definition.args ? typeOf(definition.args.name) : 'Record<string, never>');
    const spreads = definition.spreads
      .flatMap((name) => fragments.get(name) ?? [])
      .map((fragment) => module.value(fragmentPath(fragment), fragment.documentName));
    const persistedId = 'protocol' in definition ? definition.sent.persisted?.id : undefined;

    const docs = 'protocol' in definition ? docComment(definition) : '';
    const type = `${module.type('@apollo/client', 'TypedDocumentNode')}<${types.join(', ')}>`;
    return `${docs}export const ${definition.documentName}: ${type} = ${documentText(module, definition.text, spreads, persistedId)};`;
  };

  const files: Files = new Map();
  const pathOf = (each: GraphqlFragment | GraphqlOperation): string =>
    'protocol' in each ? operationDocumentPath(each) : fragmentPath(each);
  for (const [path, held] of Map.groupBy([...source.fragments, ...source.operations], pathOf)) {
    const module = new Module(
      path,
      config,
      held.map(({ documentName }) => documentName),
    );
    module.add(...held.map((definition) => declaration(module, definition)));
    files.set(path, module.render());
  }
  return files;
}
