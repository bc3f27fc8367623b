import {
  type DocumentNode,
  getOperationAST,
  type GraphQLObjectType,
  type GraphQLSchema,
  Kind,
  valueFromASTUntyped,
} from 'graphql';
import { isRecord } from '../../base/json.js';
import type { SourceContext } from '../../model/model.js';
import { loadDocuments } from '../../sources/graphql/documents/index.js';
import { placeOf } from '../../sources/graphql/place.js';
import { mapScalars } from '../../sources/graphql/scalars.js';
import { loadSchema } from '../../sources/graphql/schema/load.js';
import { Address } from '../addresses.js';
import type { Difference } from '../findings.js';
import type { Exchange } from '../har/exchange.js';
import { BODY_IS_STREAM, BODY_NOT_RECORDED, type Match, type Outcome, type Verifier } from '../verifier.js';
import { DataComparison } from './data-comparison.js';
import { ParsedQueries } from './parsed-queries.js';
import { type GraphqlRequest, graphqlRequestsOf } from './requests.js';
import { type Query, selectedFields, type Selection } from './selected-fields.js';

/** A recorded request, read against the schema. */
interface Call {
  request: GraphqlRequest;
  query: Query;
  root: GraphQLObjectType;
  selections: Selection[];
  rootFields: string[];
  name: string | undefined;
}

export async function graphqlVerifier(context: SourceContext, baseUrl: string | undefined): Promise<Verifier> {
  const { config, source, inputs } = context;
  const loaded = loadSchema(source.schema, inputs, config.placeOf('sources', source.name, 'schema'));
  const scalars = mapScalars(loaded.schema, context);
  const written = new Set((await loadDocuments(loaded, context)).operations.map(({ name }) => name.value));
  const url = baseUrl ?? source.pull?.url;
  // The whole host counts, since one `--baseUrl` has to serve a library with both protocols.
  const address = new Address((url === undefined ? undefined : URL.parse(url)?.origin) ?? '/');
  const documents = new ParsedQueries();

  const compareCall = ({ request, query, root, selections, rootFields, name }: Call, reply: unknown): Difference[] => {
    const result: unknown = Array.isArray(reply) ? reply[request.index ?? 0] : reply;
    const data = isRecord(result) ? result['data'] : undefined;
    const comparison = new DataComparison(query, scalars);
    if (isRecord(data)) comparison.compareObject(data, root, selections, []);
    return comparison.mismatches.map(({ definition, ...mismatch }) => ({
      ...mismatch,
      // The user's own operations go by their names, and derived ones by their root fields.
      operation: name !== undefined && written.has(name) ? name : (mismatch.path[0] ?? rootFields.join()),
      place: () => placeOf(definition.astNode, loaded.place),
    }));
  };

  const compare = (calls: readonly Call[], { body, isSuccess }: Exchange): Outcome => {
    if (body.kind === 'json') return { differences: calls.flatMap((call) => compareCall(call, body.value)) };
    if (calls.length === 0 || !isSuccess) return { differences: [] };
    if (/^multipart\/|event-stream$/.test(body.mediaType)) return { differences: [], skipped: BODY_IS_STREAM };
    if (body.kind === 'unrecorded') return { differences: [], skipped: BODY_NOT_RECORDED };
    const difference = {
      kind: 'unreadable-body',
      path: [],
      message: 'The body is not valid JSON.',
      place: () => loaded.place,
    } as const;
    return { differences: calls.map(({ rootFields }) => ({ ...difference, operation: rootFields.join() })) };
  };

  const match = (exchange: Exchange): Match | undefined => {
    const located = address.locate(exchange.url);
    const requests = located ? graphqlRequestsOf(exchange) : [];
    if (!located || requests.length === 0) return undefined;
    const calls = requests.flatMap((request) => callOf(request, documents.of(request), loaded.schema) ?? []);
    const base = { ...located, baseLength: exchange.url.pathname.length };
    if (calls.length === 0) {
      const skipped = 'the file holds only the hash of their query';
      const isPersisted = requests.some(({ query }) => query === undefined);
      return isPersisted ? { ...base, isDeclared: false, compare: () => ({ differences: [], skipped }) } : undefined;
    }
    const isDeclared = calls.some(({ root, rootFields }) => rootFields.some((field) => field in root.getFields()));
    return { ...base, isDeclared, compare: () => compare(calls, exchange) };
  };

  return { addresses: [address.url], match };
}

function callOf(request: GraphqlRequest, document: DocumentNode | undefined, schema: GraphQLSchema): Call | undefined {
  const operation = document && getOperationAST(document, request.operationName);
  const root = operation && schema.getRootType(operation.operation);
  if (!document || !operation || !root) return undefined;
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const query = {
    schema,
    fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])),
    variables: { ...Object.fromEntries(defaults), ...request.variables },
  };
  const selections = [{ selectionSet: operation.selectionSet, isCertain: true }];
  const names = [...selectedFields(selections, root, query).values()].map(({ name }) => name);
  const rootFields = [...new Set(names)].filter((name) => !name.startsWith('__'));
  return rootFields.length === 0
    ? undefined
    : { request, query, root, selections, rootFields, name: operation.name?.value };
}
