import type { Server } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, descendantOf, itemsOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { Endpoint } from './endpoints.js';
import { resolveServerUrl, pullAddressOf, schemeFor } from './pull-address.js';

const STARTS_WITH_HOST =
  /^(([a-z\d-]+\.)+[a-z]{2,}|localhost|\d+(\.\d+){3}|\[[\da-f:]+\]|[a-z\d-]+(?=:\d))(:\d+)?(\/|$)/i;

/** The document's first server, else the host that it was pulled from. */
export function readServer(reader: Reader): Server | undefined {
  const { root, swagger } = reader.document;
  const declared = swagger ? swaggerServer(root, reader) : firstServer(childOf(root, 'servers'), reader);
  const origin = pullAddress(reader)?.origin;
  if (declared || !origin) return declared;
  const { pullHostInBrowser } = reader.context.config.conventions;
  return { url: origin, variables: {}, ...(!pullHostInBrowser && { onlyOutsideBrowser: true }) };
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

/** From `host` and `basePath`, with the schemes listed at `node`. */
function swaggerServer(node: Node, reader: Reader): Server | undefined {
  const { root } = reader.document;
  const address = pullAddress(reader);
  // swag writes both as empty strings where they are not set.
  const host = textOf(childOf(root, 'host'))?.trim().replace(/\/+$/, '');
  const basePath = (textOf(childOf(root, 'basePath'))?.trim() || undefined)?.replace(/^\/*/, '/');
  if (!host) return basePath ? { url: resolveServerUrl(basePath, address), variables: {} } : undefined;
  const schemes = itemsOf(childOf(node, 'schemes')).map((scheme) => textOf(scheme)?.toLowerCase());
  const scheme = ['https', 'http'].find((each) => schemes.includes(each)) ?? schemeFor(host, address) ?? 'https';
  return { url: `${host.includes('://') ? '' : `${scheme}://`}${host}${basePath ?? ''}`, variables: {} };
}

function firstServer(servers: Node, reader: Reader): Server | undefined {
  const list = reader.follow(servers);
  const node = reader.follow(Array.isArray(list.value) ? childOf(list, 0) : list);
  let url = (textOf(childOf(node, 'url')) ?? textOf(node))?.trim();
  if (url === undefined) return undefined;
  const address = pullAddress(reader);
  if (STARTS_WITH_HOST.test(url)) {
    const scheme = schemeFor(url, address) ?? 'https';
    reader.warn(node, 'server', `The server ${JSON.stringify(url)} has no scheme.`, `It is reached by ${scheme}.`);
    url = `${scheme}://${url}`;
  } else if (address && url.startsWith('//')) {
    url = `${schemeFor(url.slice(2), address) ?? 'https'}:${url}`;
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
  return { url: resolveServerUrl(url, address), variables: Object.fromEntries(variables) };
}

function pullAddress({ context }: Reader): URL | undefined {
  return pullAddressOf(context.source.pull);
}
