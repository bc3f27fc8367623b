import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SHOP_TOKEN, type Shop } from '../../examples/shop/servers/index.js';
import { packageRoot } from '../../src/base/package-root.js';
import type { LibraryExports, Method, Repository, StreamMethod } from './exports.js';
import { type FileContents, generateLibrary, type Library } from './library.js';

export type ShopCustomer = { id: string; name: string };

export type ShopOrder = { __typename: string; id: string; status: string };

export type ShopRepository = Repository<{
  getCustomer(args: object, options?: object): Promise<ShopCustomer>;
  createCustomer: Method<ShopCustomer>;
  listCustomers: Method<{ items: ShopCustomer[] }>;
  uploadFile: Method<{ id: string }>;
  downloadFile: Method<Blob>;
  orderChanged: StreamMethod<ShopOrder>;
}>;

export type ShopExports = LibraryExports<ShopRepository> & { mockOrderResult(overrides?: object): ShopOrder };

/** A library with a repository for every group of the shop's two schemas. */
export function generateShopLibrary(config: object = {}, files: FileContents = {}): Promise<Library> {
  const schemas = ['shop.yaml', 'bff.graphql'].map((name) => [
    name,
    readFileSync(join(packageRoot, 'examples/shop/api', name)),
  ]);
  const sources = {
    shop: { schema: 'shop.yaml', repositories: 'all' },
    bff: { schema: 'bff.graphql', repositories: 'all', scalars: { DateTime: 'string' } },
  };
  return generateLibrary({ files: { ...Object.fromEntries(schemas), ...files }, config: { sources, ...config } });
}

/** The options for a client that is signed in to a running shop. */
export function shopOptions({ restUrl, graphqlUrl }: Shop): object {
  const auth = { token: SHOP_TOKEN };
  return { sources: { shop: { baseUrl: restUrl, auth }, bff: { baseUrl: graphqlUrl, auth } } };
}
