// What a sync says and does about the files outside the library.
import { CONFIG, configText, Workspace } from './workspace.js';

const shop = { schema: '../../api/shop.yaml', repositories: 'all' };
const bff = { schema: '../../api/bff.graphql', repositories: 'all' };
const GRAPHQL = { 'api/bff.graphql': 'type Query { ticket: Ticket } type Ticket { id: ID! }' };

describe('packages that the output needs', () => {
  it("are named with the package manager's command, when the code first imports them", async () => {
    const workspace = new Workspace({ 'package.json': '{}', 'pnpm-lock.yaml': '', ...GRAPHQL });
    expect((await workspace.run('sync')).stdout).toMatch(/package.json lacks.*\n {2}pnpm add "zod@~4[\d.]+"\n/);
    workspace.write({
      'package.json': '{ "dependencies": { "zod": "4" } }',
      [CONFIG]: configText({ sources: { shop, bff }, testRunner: 'vitest' }),
    });
    expect((await workspace.run('sync')).stdout.replace(/@\^[\d.]+/g, '')).toContain(
      '  pnpm add "@apollo/client" "graphql" "rxjs"\n  pnpm add -D "vitest"\n',
    );
  });

  it("are not named where the library's own package.json has them", async () => {
    const workspace = new Workspace({ 'libs/data/package.json': '{ "peerDependencies": { "zod": "4" } }' });
    expect((await workspace.run('sync')).stdout).not.toContain('lacks');
  });
});

it("removes a source's path from the root tsconfig with the source, and no other path", async () => {
  const contracts = (name: string, library = 'data') => [`./libs/${library}/./src/lib/contracts/${name}/index.ts`];
  const kept = {
    '@acme/data/contracts/*': contracts('*'),
    '@acme/data/contracts/shop': contracts('shop'),
    '@acme/other/contracts/bff': contracts('bff', 'other'),
    mine: contracts('bff'),
  };
  const paths = { ...kept, '@acme/data/contracts/bff': contracts('bff') };
  const workspace = await Workspace.synced({
    ...GRAPHQL,
    [CONFIG]: configText({ sources: { shop, bff } }),
    'tsconfig.base.json': JSON.stringify({ compilerOptions: { paths } }, null, 2),
  });
  const pathsNow = () => JSON.parse(workspace.read('tsconfig.base.json')).compilerOptions.paths;
  expect(pathsNow()).toEqual(paths);
  workspace.write({ [CONFIG]: configText() });
  expect((await workspace.run('sync')).stdout).toContain('tsconfig.base.json: @acme/data/contracts/bff is removed');
  expect(pathsNow()).toEqual(kept);
});
