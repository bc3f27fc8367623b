import { packedPlugin } from './support/pack.js';
import { copyPublicSchemas } from './support/schemas.js';
import { createWorkspace, type TestWorkspace } from './support/workspace.js';

// One story in the barest workspace, with npm and Nx 24. Each test builds on those before it.
const LIBRARY = 'libs/data-layer';
const STACK_TRACE = /^\s+at .*:\d+|stacktrace/m;
let workspace: TestWorkspace;

beforeAll(async () => {
  workspace = await createWorkspace();
  copyPublicSchemas(workspace);
  workspace.write({ 'empty.yaml': '', 'broken.json': '{\n  "openapi": "3.0.0",\n  "paths": {{\n}' });
  await workspace.run(`nx add nx-data-layer@file:${packedPlugin()}`);
  await workspace.commit();
});

async function unchangedBy(command: () => Promise<string>): Promise<string> {
  const before = workspace.fingerprints();
  const output = await command();
  expect(workspace.fingerprints()).toEqual(before);
  return output;
}

it('brings none of the packages that only its own development needs', () => {
  const installed = ['node', 'jest', 'react', '@angular/core', 'graphql-yoga', '@apollo/client'];
  expect(installed.filter((name) => workspace.exists(`node_modules/${name}`))).toEqual([]);
});

it('honours --dry-run', async () => {
  const output = await unchangedBy(() => workspace.run('nx g repository pet --schema=petstore.json --dry-run'));
  expect(output).toContain(`CREATE ${LIBRARY}/src/lib/repositories/pet/pet.repository.ts`);
});

// util-linux's `script` gives the command a terminal.
(process.platform === 'linux' ? it : it.skip)('prompts for a missing schema', async () => {
  workspace.write({ 'nx.json': { ...workspace.readJson<object>('nx.json'), analytics: false } });
  const session = workspace.start("script -qec 'stty cols 200 rows 50; nx g repository pet --dry-run' /dev/null");
  await session.waitFor(/Which schema/);
  session.type('petstore.json\r');
  expect((await session.outcome).output).toContain('pet.repository.ts');
  await workspace.restore();
});

it.each([
  ['pet --schema=petstor.json', /"petstor.json" does not exist\. Did you mean "petstore.json"\?/],
  ['--schema=empty.yaml', /empty.yaml:1:1 +The schema is empty\. Put /],
  ['--schema=broken.json', /broken.json:3:13 +\w.*\. \w/],
  ['cars --schema=petstore.json', /no group .*"cars".* pet, store, user\./],
])('refuses nx g repository %s', async (options, message) => {
  const output = await unchangedBy(() => workspace.runFailing(`nx g repository ${options}`));
  expect(output).toMatch(message);
  expect(output).not.toMatch(STACK_TRACE);
});

it('turns Petstore into a library that passes its tests, lint and type check', async () => {
  const output = await workspace.run('nx g repository pet --schema=petstore.json');
  expect(output).toMatch(/Next:[^]*PetRepository[^]*nx test data-layer/);
  expect(Object.keys(workspace.readJson('package.json')['dependencies'] ?? {})).toEqual(['zod']);
  expect(workspace.read(`${LIBRARY}/API.gen.md`)).toContain('new PetRepository(');
  expect(await workspace.run('nx test data-layer')).toMatch(/Tests: +\d+ passed/);
  await workspace.run('nx run-many -t lint typecheck sync-check');
  await workspace.commit();
});

it('adds a repository and disturbs nothing', async () => {
  const mapper = 'getPetById: ({ name }) => ({ label: name.toUpperCase() })';
  workspace.edit(`${LIBRARY}/src/lib/repositories/pet/pet.repository.ts`, 'mappers = {}', `mappers = { ${mapper} }`);
  workspace.edit(`${LIBRARY}/data-layer.json`, '"version": 2,', '"version":   2, // Ours.');
  await workspace.commit();

  await workspace.run('nx g repository store --schema=petstore.json');
  const changed = (await workspace.run('git diff --name-only')).trim().split('\n');
  expect(changed.filter((path) => !path.includes('.gen.'))).toEqual([
    `${LIBRARY}/data-layer.json`,
    `${LIBRARY}/data-layer.lock`,
  ]);
  expect(workspace.read(`${LIBRARY}/data-layer.json`)).toContain('"version":   2, // Ours.');
  expect(workspace.exists(`${LIBRARY}/src/lib/repositories/store/store.repository.ts`)).toBe(true);
  await workspace.commit();
  await unchangedBy(() => workspace.run('nx g repository store --schema=petstore.json'));
});

describe.each([
  ['Nx', 'nx run data-layer:sync-check', 'nx run data-layer:codegen', 'nx run data-layer:codegen'],
  ['the command line', `nx-data-layer check ${LIBRARY}`, `nx-data-layer sync ${LIBRARY}`, 'npx nx-data-layer sync'],
])('through %s', (_name, check, sync, remedy) => {
  afterEach(() => workspace.restore());

  it('catches drift, and fixes it', async () => {
    const stale = `${LIBRARY}/src/lib/contracts/petstore/schemas/tag.gen.ts`;
    const own = `${LIBRARY}/src/lib/repositories/pet/pet.repository.ts`;
    const ownText = workspace.read(own);
    workspace.edit('petstore.json', /"Tag"/, '"Label"');
    workspace.edit('petstore.json', /schemas\/Tag"/g, 'schemas/Label"');

    const output = await unchangedBy(() => workspace.runFailing(check));
    expect(output).toContain(stale);
    expect(output).toContain(remedy);
    await workspace.run(sync);
    await workspace.run(check);
    expect([workspace.exists(stale), workspace.exists(stale.replace('tag', 'label'))]).toEqual([false, true]);
    expect(workspace.read(own)).toBe(ownText);
  });

  it.each([
    ['an empty config', `${LIBRARY}/data-layer.json`, '', /data-layer.json:1:1 +The file is empty\. Start/],
    [
      'a malformed config',
      `${LIBRARY}/data-layer.json`,
      '{\n  "version" 1\n}',
      /data-layer.json:2:13 +A colon is missing/,
    ],
    ['a missing schema', 'petstore.json', undefined, /data-layer.json:\d+:\d+ .*petstore.json" does not exist/],
  ])('reports %s', async (_case, file, text, message) => {
    if (text === undefined) workspace.remove(file);
    else workspace.write({ [file]: text });
    const output = await unchangedBy(() => workspace.runFailing(sync));
    expect(output).toMatch(message);
    expect(output).not.toMatch(STACK_TRACE);
  });
});

it("takes GitHub's GraphQL schema into the same library", async () => {
  await workspace.run('nx g repository --schema=schema.graphql');
  expect(workspace.readJson('package.json')['dependencies']).toHaveProperty(['@apollo/client']);
  expect(workspace.read(`${LIBRARY}/data-layer.json`)).toContain('"DateTime": "string"');
  workspace.write({
    [`${LIBRARY}/src/consumer.spec.ts`]: `
      import { createDataClient, PetRepository } from './index';
      it('gives the domain type', async () => {
        const fetch = async () => Response.json({ name: 'Rex', photoUrls: [] });
        const pet: { label: string } = await new PetRepository(createDataClient({ fetch })).getPetById({ petId: 1 });
        expect(pet).toEqual({ label: 'REX' });
      });`,
  });
  await workspace.run('nx run-many -t test typecheck sync-check');
});
