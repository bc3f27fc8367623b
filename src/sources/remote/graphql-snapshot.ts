import {
  buildSchema,
  getIntrospectionQuery,
  GraphQLError,
  introspectionFromSchema,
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

const UNORDERED_LISTS = ['definitions', 'fields', 'arguments', 'values', 'types', 'interfaces', 'operationTypes'];

/** The server's last answer, and the errors it holds. */
export async function introspect(url: URL, downloader: Downloader): Promise<{ answer: Download; errors: string[] }> {
  for (let attempt = 0; ; attempt++) {
    const body = { operationName: 'IntrospectionQuery', query: getIntrospectionQuery(QUERIES[attempt]) };
    const answer = await downloader.download(url, body);
    const errors = errorsIn(answer.text);
    const mayBeTooNew = errors.length > 0 && ![401, 403, 429].includes(answer.status);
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
  const sorted = visit(parse(sdl, { noLocation: true }), {
    leave: (node) => {
      // A list value keeps its order, and has its items under `values` too.
      if (node.kind === 'ListValue') return undefined;
      const lists = Object.entries(node).filter(([key, list]) => UNORDERED_LISTS.includes(key) && Array.isArray(list));
      return {
        ...node,
        ...Object.fromEntries(lists.map(([key, list]) => [key, sortedBy(list as ASTNode[], orderOf)])),
      };
    },
  });
  return `${print(sorted)}\n`;
}

function orderOf(node: ASTNode): string {
  const name = 'name' in node ? (node.name?.value ?? '') : '';
  return node.kind.endsWith('Extension') || name === '' ? `${name} ${node.kind} ${print(node)}` : `${name} `;
}
