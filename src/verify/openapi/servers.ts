import type { Node } from '../../sources/openapi/document.js';
import { childOf, entriesOf, itemsOf, textOf } from '../../sources/openapi/node.js';
import type { Endpoint } from '../../sources/openapi/operations/endpoints.js';
import { readServer } from '../../sources/openapi/operations/servers.js';
import type { Reader } from '../../sources/openapi/reader.js';
import { Address } from '../addresses.js';

/** Where the recorded API may have been served: at any of the spec's servers, unless the user says where. */
export function addressesOf(endpoints: readonly Endpoint[], reader: Reader, baseUrl: string | undefined): Address[] {
  const { document, context } = reader;
  const first = readServer(reader);
  const firstUrl = first?.url.replace(/\{([^{}]+)\}/g, (whole, name: string) => first.variables[name] ?? whole);
  if (baseUrl !== undefined) {
    // An origin alone may be meant with the spec's own path behind it.
    const path = firstUrl === undefined ? undefined : URL.parse(firstUrl, 'http://host')?.pathname;
    const isOrigin = URL.parse(baseUrl)?.pathname === '/';
    return [
      new Address(baseUrl),
      ...(isOrigin && path && path !== '/' ? [new Address(new URL(path, baseUrl).href)] : []),
    ];
  }

  const pulledFrom = context.source.pull && URL.parse(context.source.pull.url)?.origin;
  const lists = [
    childOf(document.root, 'servers'),
    ...endpoints.flatMap(({ node, pathItem }) => [childOf(node, 'servers'), pathItem.get('servers') ?? []].flat()),
  ];
  const listed = lists.flatMap(itemsOf).flatMap((server) => {
    const url = textOf(childOf(server, 'url'))?.trim();
    return url === undefined
      ? []
      : [new Address(/^\/(?!\/)/.test(url) ? (pulledFrom ?? '') + url : url, enumsOf(server))];
  });
  const all = [new Address(firstUrl ?? pulledFrom ?? '/'), ...listed];
  return [...new Map(all.map((address) => [address.url, address])).values()];
}

function enumsOf(server: Node): Map<string, string[]> {
  const variables = entriesOf(childOf(server, 'variables')).map(([name, variable]): [string, string[]] => [
    name,
    itemsOf(childOf(variable, 'enum')).flatMap((item) => textOf(item) ?? []),
  ]);
  return new Map(variables.filter(([, values]) => values.length > 0));
}
