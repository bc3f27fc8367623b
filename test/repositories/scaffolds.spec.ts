import { logger, type Tree } from '@nx/devkit';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import facade from '../../generators/facade/generator.js';
import interceptor from '../../generators/interceptor/generator.js';
import template from '../../generators/template/generator.js';
import { packageRoot } from '../../src/base/package-root.js';
import { isInSync, planSync } from '../../src/sync/index.js';
import { applyToTree, treeFiles } from '../../src/workspace/tree-files.js';
import type { Method, RepositoryClass } from '../support/exports.js';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary } from '../support/library.js';
import { inEmptyFolder } from '../support/tree.js';

const ROOT = 'libs/data-layer';
const skipFormat = true;

beforeAll(() => void jest.spyOn(logger, 'info').mockImplementation(() => {}));

async function workspace(settings: object = {}): Promise<Tree> {
  const tree = inEmptyFolder(createTreeWithEmptyWorkspace());
  for (const name of ['shop.yaml', 'bff.graphql'])
    tree.write(`${ROOT}/${name}`, readFileSync(join(packageRoot, 'examples/shop/api', name)));
  const sources = {
    shop: { schema: 'shop.yaml', repositories: 'all' },
    bff: { schema: 'bff.graphql', scalars: { DateTime: 'string' } },
  };
  const config = {
    version: 1,
    format: false,
    sources,
    repositories: { orders: { from: 'bff', select: 'operation:orders' } },
    ...settings,
  };
  tree.write(`${ROOT}/data-layer.json`, JSON.stringify(config, null, 2));
  await sync(tree);
  return tree;
}

const sync = async (tree: Tree) => applyToTree(tree, await planSync(treeFiles(tree), ROOT));
const inSync = async (tree: Tree) => isInSync(await planSync(treeFiles(tree), ROOT));
const read = (tree: Tree, path: string) => tree.read(`${ROOT}/${path}`, 'utf8')!;
const edit = (tree: Tree, path: string, from: string, to: string) =>
  tree.write(`${ROOT}/${path}`, read(tree, path).replace(from, to));

/** The tree's library on disk, where it can be compiled and run. */
function onDisk(tree: Tree) {
  const own = tree.listChanges().filter(({ path, content }) => content && path.startsWith(`${ROOT}/`));
  return generateLibrary({
    files: Object.fromEntries(own.map(({ path, content }) => [path.slice(ROOT.length + 1), content!])),
    config: {},
  });
}

describe('interceptor and facade', () => {
  it('scaffold code that compiles, passes its tests and really runs', async () => {
    const tree = await workspace();
    await interceptor(tree, { name: 'Tenant', skipFormat });
    await interceptor(tree, { name: 'audit-interceptor', transport: 'http', skipFormat });
    await facade(tree, { name: 'checkout', repositories: ['orders,FilesRepository'], skipFormat });
    edit(
      tree,
      'src/lib/data-access/http/tenant.interceptor.ts',
      "// 'X-Tenant': currentTenant()",
      "'X-Tenant': 'north'",
    );
    edit(tree, 'src/lib/data-access/graphql/tenant.link.ts', "// 'x-tenant': currentTenant()", "'x-tenant': 'south'");
    await interceptor(tree, { name: 'tenant', skipFormat });
    expect(JSON.parse(read(tree, 'data-layer.json')).sources).toMatchObject({
      shop: { interceptors: ['tenant', 'audit-interceptor'] },
      bff: { links: ['tenant'] },
    });
    expect(await inSync(tree)).toBe(true);

    const library = await onDisk(tree);
    const { failures, exported } = await runGeneratedSpecs<{ CheckoutFacade: RepositoryClass<{ load: Method }> }>(
      library,
      'src/index.ts',
      'src/testing.ts',
    );
    expect(failures).toEqual([]);
    expect(library.typeErrors()).toEqual([]);

    const client = exported.createMockClient();
    await new exported.CheckoutFacade(client).load({ files: { id: 'f1' } });
    const tenants = client.mock.calls.map(({ repository, request }) => [repository, request.headers['x-tenant']]);
    expect(Object.fromEntries(tenants)).toEqual({ orders: 'south', files: 'north' });
  });

  it('scaffold tests that pass in an Angular library', async () => {
    const tree = await workspace({ framework: 'angular' });
    await interceptor(tree, { name: 'tenant', skipFormat });
    await facade(tree, { name: 'checkout', skipFormat });
    const library = await onDisk(tree);
    expect((await runGeneratedSpecs(library)).failures).toEqual([]);
    expect(library.typeErrors()).toEqual([]);
  });

  it('leave data-layer.json formatted', async () => {
    const tree = await workspace({ format: 'fast', runtime: 'package', testRunner: 'none' });
    await interceptor(tree, { name: 'tenant', source: 'shop' });
    expect(read(tree, 'data-layer.json')).toContain('"interceptors": ["tenant"]');
    expect(await inSync(tree)).toBe(true);
  });

  it('refuse what makes no sense, and change nothing', async () => {
    const tree = await workspace({ testRunner: 'none' });
    await facade(tree, { name: 'checkout', skipFormat });
    const before = tree.listChanges();
    await expect(facade(tree, { name: 'CheckoutFacade' })).rejects.toThrow('checkout.facade.ts exists already');
    await expect(facade(tree, { name: 'a', repositories: ['ordrs'] })).rejects.toThrow('Did you mean "orders"?');
    await expect(interceptor(tree, { name: '../a' })).rejects.toThrow('is not a name');
    await expect(interceptor(tree, { name: 'a', source: 'api' })).rejects.toThrow('The sources: bff, shop.');
    await expect(interceptor(tree, { name: 'a', source: 'bff', transport: 'http' })).rejects.toThrow('no http source');
    await expect(facade(inEmptyFolder(createTreeWithEmptyWorkspace()), { name: 'a' })).rejects.toThrow(
      'has no data layer',
    );
    expect(tree.listChanges()).toEqual(before);
  });
});

describe('templates', () => {
  const BASE = 'templates/repository-base.ts.ejs';
  const OUTPUT = 'src/lib/repositories/files/files.repository.gen.ts';
  let tree: Tree;

  beforeEach(async () => {
    tree = await workspace({ testRunner: 'none' });
    await template(tree, { name: 'repository-base' });
  });

  it('are copied out, then override the built-in ones and count as inputs', async () => {
    expect(await inSync(tree)).toBe(true);
    tree.write(`${ROOT}/templates/_licence.ejs`, '// <%= name %> & co.');
    edit(tree, BASE, '<%- imports %>', "<%- include('_licence') %>\n<%- imports %>");
    expect(await inSync(tree)).toBe(false);
    await sync(tree);
    expect(read(tree, OUTPUT)).toMatch(/^\/\/ Generated by nx-data-layer.*\n\/\/ 'files' & co\.\nimport/);
    edit(tree, 'templates/_licence.ejs', 'co.', 'others');
    expect(await inSync(tree)).toBe(false);

    await expect(template(tree, { name: 'repository-base.ts.ejs' })).rejects.toThrow('exists already');
    await expect(template(tree, { name: 'repo' })).rejects.toThrow('The templates: API.md, README.md,');
  });

  it.each([
    [
      '<%- baseClas %>',
      /repository-base\.ts\.ejs:3 {2}The template fails: baseClas is not defined\. .* It is given: baseClass, /,
    ],
    ['<% if ( %>', /repository-base\.ts\.ejs {2}The template fails: .*\. Fix it/],
    ['<%- name', /The template fails: Could not find matching close tag/],
    ["<%- include('../secret') %>", /:3 {2}The template fails: "..\/secret" is not in the templates folder/],
  ])('say what is wrong with %s', async (broken, message) => {
    tree.write(`${ROOT}/${BASE}`, `// one\n// two\n${broken}\n`);
    await expect(sync(tree)).rejects.toThrow(message);
  });

  it('report a file that overrides nothing', async () => {
    tree.write(`${ROOT}/templates/repositry.ts.ejs`, '');
    const { warnings } = await planSync(treeFiles(tree), ROOT);
    expect(warnings).toMatchObject([{ kind: 'unknown-template', remedy: 'Did you mean "repository.ts.ejs"?' }]);
  });
});
