import type { Server } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, descendantOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { Endpoint } from './endpoints.js';
import { swaggerServerUrl } from './swagger.js';

/** The document's first server. */
export function readServer(reader: Reader): Server | undefined {
  const { root, swagger } = reader.document;
  return swagger ? swaggerServer(root, reader) : firstServer(childOf(root, 'servers'), reader);
}

/** The server of an operation or its path, where it is another than the document's. */
export function readOwnServer(
  { node, pathItem }: Endpoint,
  usual: Server | undefined,
  reader: Reader,
): Server | undefined {
  const ofPath = pathItem.get('servers');
  const own =
    childOf(node, 'schemes').value === undefined
      ? (firstServer(childOf(node, 'servers'), reader) ?? (ofPath && firstServer(ofPath, reader)))
      : swaggerServer(node, reader);
  return JSON.stringify(own) === JSON.stringify(usual) ? undefined : own;
}

function swaggerServer(node: Node, reader: Reader): Server | undefined {
  const url = swaggerServerUrl(node, reader);
  return url === undefined ? undefined : { url: located(url, reader), variables: {} };
}

function firstServer(servers: Node, reader: Reader): Server | undefined {
  const list = reader.follow(servers);
  const node = reader.follow(Array.isArray(list.value) ? childOf(list, 0) : list);
  let url = (textOf(childOf(node, 'url')) ?? textOf(node))?.trim();
  if (url === undefined) return undefined;
  if (/^([a-z\d-]+\.)+[a-z]{2,}(:\d+)?(\/|$)/i.test(url)) {
    reader.warn(node, 'server', `The server ${JSON.stringify(url)} has no scheme.`, 'It is reached by https.');
    url = `https://${url}`;
  }
  const names = [...new Set([...url.matchAll(/\{([^{}]+)\}/g)].map(([, name = '']) => name))].sort();
  const variables = names.flatMap((name): [string, string][] => {
    const variable = descendantOf(node, 'variables', name);
    const value = childOf(variable, 'default').value ?? descendantOf(variable, 'enum', 0).value;
    if (value !== undefined && typeof value !== 'object') return [[name, String(value)]];
    const cause = `The server variable ${JSON.stringify(name)} has no default.`;
    reader.warn(variable, 'server', cause, 'Give the client a value for it, or a baseUrl.');
    return [];
  });
  return { url: located(url, reader), variables: Object.fromEntries(variables) };
}

/** A server given as a path is on the host that the spec was pulled from. */
function located(url: string, { context: { source } }: Reader): string {
  const origin = source.pull && URL.parse(source.pull.url)?.origin;
  return origin && /^\/(?!\/)/.test(url) ? origin + url : url;
}
