import {
  buildSchema,
  getIntrospectionQuery,
  GraphQLError,
  introspectionFromSchema,
  Kind,
  lexicographicSortSchema,
  parse,
  print,
  printSchema,
  visit,
  type ASTNode,
  type IntrospectionOptions,
} from 'graphql';
import { InputError } from '../../base/diagnostic.js';
import { isRecord } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import { schemaFromIntrospection } from '../graphql/schema/introspection.js';
import type { Download, Downloader } from './downloader.js';

const OCTOBER_2021: IntrospectionOptions = {
  specifiedByUrl: true,
  directiveIsRepeatable: true,
  schemaDescription: true,
};

/** A server refuses the whole query for one field that it does not know, so each of these asks for less. */
const QUERIES: IntrospectionOptions[] = [
  { ...OCTOBER_2021, inputValueDeprecation: true, oneOf: true },
  { ...OCTOBER_2021, inputValueDeprecation: true },
  { inputValueDeprecation: true },
  {},
];

/** Unauthorized, Forbidden and Too Many Requests: a simpler query would fail too. */
const FINAL_STATUSES = [401, 403, 429];

/** The server's last answer, and the errors it holds. */
export async function introspect(url: URL, downloader: Downloader): Promise<{ answer: Download; errors: string[] }> {
  for (let attempt = 0; ; attempt++) {
    const body = { operationName: 'IntrospectionQuery', query: getIntrospectionQuery(QUERIES[attempt]) };
    const answer = await downloader.download(url, body);
    const errors = errorsIn(answer.text);
    const mayBeTooNew = errors.length > 0 && !FINAL_STATUSES.includes(answer.status);
    if (!mayBeTooNew || attempt === QUERIES.length - 1) return { answer, errors };
  }
}

function errorsIn(text: string): string[] {
  try {
    const answer: unknown = JSON.parse(text);
    const errors: unknown[] = isRecord(answer) && Array.isArray(answer['errors']) ? answer['errors'] : [];
    return errors.map((error) => String(isRecord(error) ? error['message'] : error));
  } catch {
    return [];
  }
}

/** SDL or an introspection result in a stable order: as SDL, or as JSON where the file's name asks for it. */
export function printGraphql(text: string, origin: string, file: string): string {
  try {
    const sdl = sortedSdl(/^\s*\{/.test(text) ? printSchema(schemaFromIntrospection(text, origin)) : text);
    if (!/\.json$/i.test(file)) return sdl;
    const schema = lexicographicSortSchema(buildSchema(sdl, { assumeValid: true }));
    return `${JSON.stringify(introspectionFromSchema(schema), null, 2)}\n`;
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    const place = error instanceof GraphQLError ? error.locations?.[0] : undefined;
    throw new InputError({
      file: origin,
      ...place,
      cause: `This is not a valid GraphQL schema: ${error.message}`,
      remedy: 'Check the address.',
    });
  }
}

/** Sorts the syntax tree and not a schema, which would lose directives such as a subgraph's `@key`. */
function sortedSdl(sdl: string): string {
  return `${print(visit(parse(sdl, { noLocation: true }), { leave: withSortedLists }))}\n`;
}

function withSortedLists(node: ASTNode): object {
  // A list value keeps its order, and has its items under `values` too.
  if (node.kind === Kind.LIST) return node;
  const sorted = (list: readonly ASTNode[] = []): ASTNode[] => sortedBy(list, orderOf);
  return {
    ...node,
    ...('definitions' in node && { definitions: sorted(node.definitions) }),
    ...('fields' in node && { fields: sorted(node.fields) }),
    ...('arguments' in node && { arguments: sorted(node.arguments) }),
    ...('values' in node && { values: sorted(node.values) }),
    ...('types' in node && { types: sorted(node.types) }),
    ...('interfaces' in node && { interfaces: sorted(node.interfaces) }),
    ...('operationTypes' in node && { operationTypes: sorted(node.operationTypes) }),
  };
}

function orderOf(node: ASTNode): string {
  const name = 'name' in node ? (node.name?.value ?? '') : '';
  return node.kind.endsWith('Extension') || name === '' ? `${name} ${node.kind} ${print(node)}` : `${name} `;
}
