import { readCase } from '../support/library.js';
import { CONFIG, LIBRARY, Workspace } from '../sync/workspace.js';

async function upgraded(name: string, repositories?: object) {
  const api = { schema: '../../api.graphql', repositories: repositories ? undefined : 'all' };
  const workspace = await Workspace.synced({
    'api.graphql': readCase(`graphql-servers/${name}.graphql`),
    [CONFIG]: JSON.stringify({ version: 1, format: false, testRunner: 'none', sources: { api }, repositories }),
  });
  const methodsIn = () =>
    Object.entries(workspace.contents(`${LIBRARY}/src/lib/repositories`)).flatMap(([path, text]) =>
      [...(text?.matchAll(/^ {2}(\w+)\(args/gm) ?? [])].map(([, method]) => `${path} ${method}`),
    );
  const before = methodsIn();
  const report = JSON.parse((await workspace.run('upgrade', '--reporter=json')).stdout);
  expect([report.exitCode, before.length > 0]).toEqual([0, true]);
  return { ...report, before, after: methodsIn() };
}

it.each([
  ['payload-groups', { name: 'product-create', otherwise: 'product' }],
  ['table-aggregates', { name: 'users-aggregate', otherwise: 'users' }],
  ['result-unions', { kind: 'group', otherwise: 'mutation' }],
])('%s: each method stays in its repository', async (name, pin) => {
  const { pins, before, after } = await upgraded(name);
  expect(after).toEqual(before);
  expect(pins).toContainEqual(expect.objectContaining(pin));
});

it('a selection by type or by group keeps its methods', async () => {
  const { before, after } = await upgraded('payload-groups', {
    reading: { select: 'type:Product' },
    creating: { select: 'group:product-create' },
  });
  expect(after).toEqual(expect.arrayContaining(before));
});

it('lists each field that is no longer selected', async () => {
  const { changes } = await upgraded('selection-size');
  const lost = changes.filter(({ breaking }: { breaking: boolean }) => breaking);
  expect(lost.map(({ method, path }: Record<string, string>) => `${method} ${path}`)).toEqual(
    expect.arrayContaining([
      'product result.category.description',
      'product result.productType.taxCode',
      'product result.variants[].costPrice',
      'product result.reviews',
      'products result.edges',
    ]),
  );
});
