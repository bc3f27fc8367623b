import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logger, type Tree } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { addBff } from '../../src/workspace/bff/add-bff.js';
import type { BffOptions } from '../../src/workspace/bff/options.js';
import { addRepository } from '../../src/workspace/repository/add-repository.js';
import { scratchFolder } from '../support/library.js';

export const LIBRARY = 'libs/data-layer';
export const BFF = 'apps/orders-bff';

const info = jest.spyOn(logger, 'info').mockImplementation(() => undefined);

/** A workspace whose data layer calls all of api.yaml, with dates and big integers. */
export async function shopWorkspace(spec: string | Buffer = readFileSync(join(__dirname, 'api.yaml'))): Promise<Tree> {
  // graphql-codegen looks at the root, so that has to exist.
  const tree = Object.assign(createTree(), { root: scratchFolder({}, tmpdir()) });
  const source = { schema: '../../api.yaml', dates: true, int64: 'bigint' };
  tree.write('nx.json', '{}');
  tree.write('package.json', '{}');
  tree.write('api.yaml', spec);
  tree.write(
    `${LIBRARY}/data-layer.json`,
    JSON.stringify({ version: 2, format: false, importExtension: 'none', sources: { shop: source } }),
  );
  await addRepository(tree, { source: 'shop', skipFormat: true });
  return tree;
}

/** Runs the generator, and gives what it reports. */
export async function generateBff(tree: Tree, options: Partial<BffOptions>): Promise<string> {
  info.mockClear();
  await addBff(tree, { name: 'orders-bff', skipFormat: true, ...options });
  return info.mock.calls.join('\n');
}

export function filesOf(tree: Tree): Record<string, string> {
  return Object.fromEntries(
    tree.listChanges().flatMap(({ path, content }) => (content ? [[path, String(content)]] : [])),
  );
}

export function writeToDisk(tree: Tree): string {
  return scratchFolder(filesOf(tree));
}
