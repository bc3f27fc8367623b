import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Disk } from '../../base/disk.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { readConfig } from '../../config/parse-config.js';
import { buildModel } from '../../sync/build-model.js';
import { treeFiles } from '../tree-files.js';
import { StagedTree } from '../yeoman/staged-tree.js';
import { shopSources, teamSources } from './schemas.js';
import { sectionsOf } from './sections.js';

const parent = mkdtempSync(join(tmpdir(), 'preset-'));
mkdirSync(join(parent, 'acme'));
afterAll(() => rmSync(parent, { recursive: true }));

function workspaceWith(contents: Record<string, unknown> = {}) {
  const files = treeFiles(new StagedTree(join(parent, 'acme')));
  for (const [path, content] of Object.entries(contents)) {
    files.write(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  return files;
}

describe('the schemas', () => {
  it('are copied from beside a new workspace, with what they refer to below their own folder', () => {
    const disk = new Disk(parent);
    disk.write('specs/notes.yaml', "a: { $ref: './parts/note.yaml#/Note' }\nb: { $ref: '../secret.json' }");
    disk.write('specs/parts/note.yaml', '$ref: tag.json');
    for (const path of ['specs/parts/tag.json', 'specs/unused.yaml', 'secret.json', 'bff/a.graphql'])
      disk.write(path, '{}');

    const files = workspaceWith({ 'own.yaml': '' });
    expect(teamSources(files, 'specs/notes.yaml,bff/*.{graphql,gql},own.yaml')).toEqual([
      { schema: 'api/notes/notes.yaml', source: 'notes' },
      { schema: 'api/bff/*.{graphql,gql}', source: 'bff' },
      { schema: 'own.yaml' },
    ]);
    const names = (folder: string) => files.list(folder).map(({ name }) => name);
    expect(['api', 'api/notes', 'api/notes/parts', 'api/bff'].map(names)).toEqual([
      ['notes', 'bff'],
      ['notes.yaml', 'parts'],
      ['note.yaml', 'tag.json'],
      ['a.graphql'],
    ]);
  });

  it('replace no file, and are reported where missing', () => {
    expect(() => shopSources(workspaceWith({ 'api/shop.yaml': 'mine' }))).toThrow('api/shop.yaml exists already');
    expect(() => teamSources(workspaceWith(), 'nowhere.yaml')).toThrow('"nowhere.yaml" does not exist');
  });
});

describe('the read that the page shows', () => {
  const properties = {
    id: { type: 'integer' },
    code: { type: 'string', pattern: '^[A-Z]{3}$' },
    tags: { type: 'array' },
  };
  const item = { type: 'object', properties };
  const list = { type: 'array', items: item };
  const read = (schema: object, more: object = {}) => ({
    responses: { 200: { description: '', content: { 'application/json': { schema } } } },
    ...more,
  });
  const withArguments = {
    parameters: [
      { name: 'year', in: 'query', required: true, schema: { type: 'integer', minimum: 2000 } },
      { name: 'search', in: 'query', schema: { type: 'string' } },
    ],
  };

  function sectionFor(reads: Record<string, object>, more: Record<string, string> = {}) {
    const paths = Object.entries(reads).map(([id, get]) => [
      `/${id}`,
      { get: { operationId: id, tags: ['items'], ...get } },
    ]);
    return sectionOfPaths(Object.fromEntries(paths), more);
  }

  async function sectionOfPaths(paths: object, more: Record<string, string> = {}) {
    const files = workspaceWith({
      'api.json': { openapi: '3.1.0', info: { title: 'A', version: '1' }, paths },
      'lib/data-layer.json': { version: 1, sources: { api: { schema: '../api.json', repositories: 'all' } } },
      ...more,
    });
    const config = readConfig(files, 'lib');
    return sectionsOf(await buildModel(config, new RecordedInputs(files), () => undefined), config, files)[0]!;
  }

  it.each([
    ['a list before an object', { a: read(item), b: read(list, withArguments) }],
    ['one without arguments', { a: read(list, withArguments), b: read(list) }],
    ['an object before text', { a: read({ type: 'string' }), b: read(item) }],
    ['one that is not deprecated', { a: read(list, { deprecated: true }), b: read({ type: 'string' }) }],
  ])('is %s', async (_, reads) => {
    expect((await sectionFor(reads)).method.name).toBe('b');
  });

  it('is none that the user has mapped', async () => {
    const own = { 'lib/src/lib/repositories/items/items.repository.ts': 'const mappers = { a: () => 1 }; // b' };
    expect((await sectionFor({ a: read(list), b: read(item) }, own)).method.name).toBe('b');
  });

  it('gets only its required arguments', async () => {
    const section = await sectionFor({ a: read({ type: 'object', properties: { found: list } }, withArguments) });
    expect(section).toMatchObject({ list: ['found'], columns: [{ name: 'id' }, { name: 'code' }] });
    expect(Object.keys(section.args!)).toEqual(['year']);
  });

  describe('and what can be done with its rows', () => {
    const named = { type: 'object', required: ['name'], properties: { name: { type: 'string' } } };
    const pet = { ...named, properties: { id: { type: 'integer' }, ...named.properties, tags: { type: 'array' } } };
    const byId = (type: string) => [{ name: 'petId', in: 'path', required: true, schema: { type } }];
    const write = (operationId: string, schema: object) =>
      read(pet, { operationId, tags: ['items'], requestBody: { content: { 'application/json': { schema } } } });
    const pets = (post: object, put: object, idType = 'integer') => ({
      '/pets': {
        get: read({ type: 'array', items: pet }, { operationId: 'list', tags: ['items'] }),
        post: write('add', post),
      },
      '/pets/{petId}': {
        parameters: byId(idType),
        get: read(pet, { operationId: 'get', tags: ['items'] }),
        put: write('change', put),
      },
    });

    it('has inputs for scalars, and an edit keeps what it has no input for', async () => {
      const { details, create, update } = await sectionOfPaths(pets(pet, pet));
      expect(details).toMatchObject({ method: { name: 'get' }, idArgument: 'petId' });
      expect(create).toMatchObject({
        method: { name: 'add' },
        fields: [{ name: 'name', required: true }],
        unchanged: [],
      });
      expect(update).toMatchObject({ idArgument: 'petId', fields: [{ name: 'name' }], unchanged: ['id', 'tags'] });
    });

    it('has a text input for a format that it does not know', async () => {
      const odd = { ...named, properties: { name: { type: 'string', format: 'constructor' } } };
      expect((await sectionOfPaths(pets(odd, odd))).create?.fields).toMatchObject([{ type: 'text' }]);
    });

    it('has no form that could never be valid', async () => {
      const owner = { type: 'object', required: ['name', 'owner'], properties: { ...named.properties, owner: named } };
      expect(await sectionOfPaths(pets(owner, owner))).toMatchObject({ create: undefined, update: undefined });
    });

    it("has no details where a row's id does not fit the read", async () => {
      expect(await sectionOfPaths(pets(pet, pet, 'string'))).toMatchObject({ details: undefined, update: undefined });
    });
  });

  it('has to exist', async () => {
    await expect(sectionFor({ a: { responses: { 204: { description: '' } } } })).rejects.toThrow('has no read');
  });
});
