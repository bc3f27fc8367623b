import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { ZodObject } from 'zod';
import { generateLibrary, readCase } from '../support/library.js';
import { CONFIG, configText, LIBRARY, Workspace } from '../sync/workspace.js';

const DECLARED = ['name', 'street', 'postcode', 'city', 'country'];
const SPEC = `${readCase('requests/property-order.yaml').toString().trimEnd()}
    Counts:
      type: object
      properties: { total: { type: integer }, '404': { type: integer }, '200': { type: integer } }
    Delivery:
      allOf:
        - { type: object, properties: { zone: { type: string }, properties: { type: string } } }
        - $ref: '#/components/schemas/Address'
    Parcel:
      type: object
      required: [barcode]
      properties: { weight: { type: number }, colour: { type: string } }
      not: { required: [x], properties: { x: { type: string }, b: { type: string } } }
`;

const keysOfType = (text: string) =>
  [...text.slice(0, text.indexOf('export const')).matchAll(/^ {2}'?(\w+)'?\??:/gm)].map(([, key]) => key);

async function generate(version: number) {
  const sources = { api: { schema: 'api.yaml', repositories: 'all' } };
  const library = await generateLibrary({ files: { 'api.yaml': SPEC }, config: { version, sources } });
  const exports = library.load<Record<`${string}Schema`, ZodObject> & Record<`mock${string}`, () => object>>(
    'src/lib/contracts/api/index.ts',
    'src/testing.ts',
  );
  const typeKeys = (file: string) => keysOfType(library.read(`src/lib/contracts/api/schemas/${file}.gen.ts`));
  return { exports, typeKeys };
}

it("keeps the spec's order in the type, the validator and the mock under version 2", async () => {
  const { exports, typeKeys } = await generate(2);
  expect(typeKeys('address')).toEqual(DECLARED);
  expect(Object.keys(exports.AddressSchema.shape)).toEqual(DECLARED);
  expect(Object.keys(exports.mockAddress())).toEqual(DECLARED);
  expect(Object.keys(exports.DeliverySchema.shape)).toEqual(['zone', 'properties', ...DECLARED]);
  expect(Object.keys(exports.mockDelivery())).toEqual(['zone', 'properties', ...DECLARED]);
  expect(typeKeys('parcel')).toEqual(['weight', 'colour', 'barcode']);
  expect(typeKeys('counts')).toEqual(['total', '404', '200']);
});

it('sorts them under version 1', async () => {
  const { exports, typeKeys } = await generate(1);
  expect(typeKeys('address')).toEqual(DECLARED.toSorted());
  expect(Object.keys(exports.AddressSchema.shape)).toEqual(DECLARED.toSorted());
  expect(Object.keys(exports.mockDelivery())).toEqual([...DECLARED, 'properties', 'zone'].sort());
  expect(typeKeys('counts')).toEqual(['200', '404', 'total']);
});

describe('a pulled snapshot', () => {
  const REORDERED = SPEC.replace(/( +name: .*\n)( +street: .*\n)/, '$2$1').replace(
    'x: { type: string }, b: { type: string }',
    'b: { type: string }, x: { type: string }',
  );
  let served = '';
  const server = createServer((_, response) => response.end(served));
  const environment = { ...process.env };
  beforeAll(async () => {
    for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => {
    process.env = environment;
    server.close().closeAllConnections();
  });

  async function pulled(version: number, file: string) {
    served = SPEC.replace(
      "$ref: '#/components/schemas/Address' }",
      "allOf: [{ $ref: '#/components/schemas/Address' }, { $ref: '#/components/schemas/Parcel' }] }",
    );
    const pull = { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/spec` };
    const workspace = new Workspace({ [CONFIG]: configText({ version }, { schema: file, pull }) });
    expect([(await workspace.run('pull')).code, (await workspace.run('sync')).code]).toEqual([0, 0]);
    const typeKeys = (name: string) =>
      keysOfType(workspace.read(`${LIBRARY}/src/lib/contracts/shop/schemas/${name}.gen.ts`));
    const reorder = () =>
      (served = served.slice(0, served.indexOf('components:\n')) + REORDERED.slice(REORDERED.indexOf('components:\n')));
    return { workspace, typeKeys, reorder };
  }

  it.each(['shop.json', 'shop.yaml'])('keeps the order in %s under version 2', async (file) => {
    const { workspace, typeKeys } = await pulled(2, file);
    expect(typeKeys('address')).toEqual(DECLARED);
    expect(typeKeys('counts')).toEqual(['total', '404', '200']);
    expect((await workspace.run('pull', '--check')).code).toBe(0);
  });

  it('follows a new order of properties, which is no API change', async () => {
    const { workspace, typeKeys, reorder } = await pulled(2, 'shop.json');
    const lockedApi = () =>
      /^.*"shop:(Address|Parcel)".*$/gm[Symbol.match](workspace.read(`${LIBRARY}/data-layer.lock`));
    const before = lockedApi();
    expect(before).toHaveLength(2);
    reorder();
    await workspace.run('pull');
    expect(await workspace.check()).toMatchObject({ changes: [], files: expect.arrayContaining([expect.anything()]) });
    await workspace.run('sync');
    expect(typeKeys('address').slice(0, 2)).toEqual(['street', 'name']);
    expect(lockedApi()).toEqual(before);
  });

  it('is not behind a server that shuffles other keys', async () => {
    const { workspace } = await pulled(2, 'shop.json');
    served = served
      .replace(/( +operationId: .*\n)( +tags: .*\n)/, '$2$1')
      .replace(/( +type: object\n)( +required: .*\n)/, '$2$1');
    expect((await workspace.run('pull', '--check')).code).toBe(0);
  });

  it('stays sorted under version 1, whatever order the server has', async () => {
    const { workspace, reorder } = await pulled(1, 'shop.json');
    const { properties } = JSON.parse(workspace.read(`${LIBRARY}/shop.json`)).components.schemas.Address;
    expect(Object.keys(properties)).toEqual(DECLARED.toSorted());
    reorder();
    expect((await workspace.run('pull', '--check')).code).toBe(0);
  });
});
