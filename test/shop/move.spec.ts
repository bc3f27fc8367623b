import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/base/package-root.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateShopLibrary } from '../support/shop.js';

const EXAMPLE = join(packageRoot, 'examples/shop/libs/data-layer');

/** A feature's own test, which knows nothing of transports. */
const FEATURE_SPEC = `
import { describe, expect, it } from '@jest/globals';
import { CustomersRepository } from './index.js';
import { createMockClient, failWith } from './testing.js';

describe('a feature', () => {
  it('reads a customer', async () => {
    const client = createMockClient({ customers: { getCustomer: { name: 'Mill' } } });
    expect(await new CustomersRepository(client).getCustomer({ id: 'c1' })).toMatchObject({ name: 'Mill' });
  });

  it('misses one', async () => {
    const client = createMockClient({ customers: { getCustomer: failWith('NOT_FOUND') } });
    await expect(new CustomersRepository(client).getCustomer({ id: 'c9' })).rejects.toMatchObject({ kind: 'NOT_FOUND' });
  });

  it('renames one', async () => {
    const client = createMockClient({ customers: { updateCustomer: ({ body }) => ({ name: body.name }) } });
    const args = { id: 'c1', body: { name: 'Quay', email: 'quay@example.com' } };
    expect(await new CustomersRepository(client).updateCustomer(args)).toMatchObject({ name: 'Quay' });
    expect(client.mock.callsTo('customers', 'updateCustomer')).toEqual([args]);
  });
});`;

const MOVE = {
  getCustomer: { operation: 'bff:customer', nullAs: 'NOT_FOUND' },
  updateCustomer: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } } },
};

it.each([
  ['before', {}, 'REST'],
  ['after', MOVE, 'GraphQL'],
])("the example's own files and a feature's test pass %s a move", async (_, methods, transport) => {
  const read = (path: string) => readFileSync(join(EXAMPLE, path), 'utf8');
  const own = globSync('src/**/*.ts', { cwd: EXAMPLE }).filter((path) => !path.includes('.gen.'));
  const config = JSON.parse(read('data-layer.json').replaceAll('../../api/', ''));
  const library = await generateShopLibrary(
    { ...config, testRunner: 'jest', repositories: { ...config.repositories, customers: { methods } } },
    { ...Object.fromEntries(own.map((path) => [path, read(path)])), 'src/feature.spec.ts': FEATURE_SPEC },
  );
  for (const method of Object.keys(MOVE))
    expect(library.read('API.gen.md')).toMatch(new RegExp(`\`${method}\`.*\\| ${transport} `));
  const { failures, passed } = await runGeneratedSpecs(library);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(3);
});
