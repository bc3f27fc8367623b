import { InputError } from '../../../base/diagnostic.js';
import { HTTP_TOKEN } from '../../../base/http.js';
import { isRecord } from '../../../base/json.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, recordOf } from '../node.js';
import type { Reader } from '../reader.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const OTHER_KEYS = ['$ref', 'summary', 'description', 'servers', 'parameters', 'additionalOperations'];

/** An operation as it is written in the spec. */
export interface Endpoint {
  /** In upper case. */
  method: string;
  /** The key under `paths`. */
  path: string;
  node: Node;
  /** The fields of its path item, by key. */
  pathItem: ReadonlyMap<string, Node>;
}

export function routeOf({ method, path }: Endpoint): string {
  return `${method} ${path}`;
}

export function isRead({ method }: Endpoint): boolean {
  return ['GET', 'HEAD', 'OPTIONS', 'QUERY'].includes(method);
}

export function listEndpoints(reader: Reader): Endpoint[] {
  const paths = reader.child(reader.document.root, 'paths');
  if (!isRecord(paths.value ?? {})) {
    const remedy = 'Write each path as a key, such as "/orders".';
    throw new InputError({ ...reader.document.placeOf(paths), cause: '"paths" is not an object.', remedy });
  }
  return entriesOf(paths)
    .filter(([path]) => !path.startsWith('x-'))
    .flatMap(([path, item]) => unlessUnreadable(item, reader, () => endpointsOf(path, item, reader)));
}

/** What cannot be read cannot be selected either, so it stops only a source that takes everything. */
function unlessUnreadable(node: Node, reader: Reader, read: () => Endpoint[]): Endpoint[] {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || reader.context.source.all) throw error;
    reader.warn(node, 'unreadable-path', `This cannot be read: ${error.message}`, 'Its operations are left out.');
    return [];
  }
}

function endpointsOf(path: string, item: Node, reader: Reader): Endpoint[] {
  const pathItem = new Map([...entriesOf(reader.follow(item)), ...entriesOf(item)]);
  const additional = pathItem.get('additionalOperations');
  const named = [...pathItem].filter(([key, node]) => isMethod(key, node, reader));
  return [...named, ...(additional ? entriesOf(additional) : [])].flatMap(([key, node]) =>
    unlessUnreadable(node, reader, () => {
      const endpoint = { method: key.toUpperCase(), path, node: reader.follow(node), pathItem };
      if (HTTP_TOKEN.test(key) && isRecord(endpoint.node.value)) return [endpoint];
      reader.warn(node, 'unreadable-operation', `${routeOf(endpoint)} is not an operation.`, 'It is left out.');
      return [];
    }),
  );
}

function isMethod(key: string, node: Node, reader: Reader): boolean {
  if (METHODS.includes(key.toLowerCase())) return true;
  if (!OTHER_KEYS.includes(key) && ('responses' in recordOf(node) || childOf(node, 'operationId').value)) {
    const remedy = `It is left out. ${didYouMean(key, METHODS) ?? 'Other methods go under "additionalOperations".'}`;
    reader.warn(node, 'unknown-method', `${JSON.stringify(key)} is not an HTTP method of OpenAPI.`, remedy);
  }
  return false;
}
