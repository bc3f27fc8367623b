import { QueryClient } from '@tanstack/react-query';
import type { QueryExports } from '../support/exports.js';
import { readCase } from '../support/library.js';
import { readSpec as readModel, specOf } from '../support/openapi.js';
import { expectWorkingMocks, typeErrorsOf, useWire } from './wire.js';

const spec = readCase('requests/shared-required-parameters.yaml');
const { open, loaded } = useWire<unknown, QueryExports>(
  { rooms: { spec, sharedParameters: ['X-Tenant', 'api-version'] } },
  { framework: 'react', testRunner: 'jest' },
);
const parameters = { 'X-Tenant': 'north', 'api-version': '2' };
const summaryOf = (request: Request) => `${request.headers.get('x-tenant')} ${request.url.replace(/.*api\//, '')}`;

it("sends the client's values, asks a function at every call, and lets the call's own win", async () => {
  const tenants = ['north', 'south'];
  const { api, sent } = open('rooms', { parameters: { ...parameters, 'X-Tenant': () => tenants.shift() } });
  await api.listRooms();
  await api.getRoom({ id: '7', 'X-Tenant': 'own', 'api-version': undefined });
  await api.getRoom({ id: '7', 'api-version': '3' });
  expect(sent.map(summaryOf)).toEqual([
    'north rooms?api-version=2',
    'own rooms/7?api-version=2',
    'south rooms/7?api-version=3',
  ]);
});

it.each([
  ['none', undefined, 'Pass it in the call, or set sources.rooms.parameters["X-Tenant"] on the client'],
  ['a function without one', () => null, 'it is required'],
  ['a promise', async () => 'north', 'gave a promise'],
])('refuses a call where the client has %s, even without validation', async (_, tenant, message) => {
  const { api, sent } = open('rooms', { validation: 'off', parameters: { ...parameters, 'X-Tenant': tenant } });
  await expect(api.listRooms()).rejects.toMatchObject({
    kind: 'INVALID_REQUEST',
    message: expect.stringContaining(message),
    issues: [{ path: ['X-Tenant'] }],
  });
  expect(sent).toEqual([]);
});

it("validates the client's values", async () => {
  const { api } = open('rooms', { parameters: { ...parameters, 'api-version': 2 } });
  await expect(api.listRooms()).rejects.toMatchObject({ kind: 'INVALID_REQUEST', issues: [{ path: ['api-version'] }] });
});

it('shares a request in flight only between reads for the same values', async () => {
  const tenants = ['north', 'south', 'north'];
  const { api, sent } = open('rooms', { parameters: { ...parameters, 'X-Tenant': () => tenants.shift() } });
  await Promise.all([api.listRooms(), api.listRooms(), api.listRooms()]);
  expect(sent.map(summaryOf)).toEqual(['north rooms?api-version=2', 'south rooms?api-version=2']);
});

it('gives each value a query of its own, which is refetched with that value', async () => {
  let tenant = 'north';
  const { api, sent } = open('rooms', { parameters: { ...parameters, 'X-Tenant': () => tenant } });
  const queries = new QueryClient({ defaultOptions: { queries: { staleTime: Infinity, gcTime: Infinity } } });
  for (tenant of ['north', 'south', 'north', 'south'])
    await queries.fetchQuery(loaded.exports.listRoomsQueryOptions(api));
  await queries.refetchQueries({ queryKey: loaded.exports.queryKeyOf(api, 'listRooms') });
  expect(sent.map(({ headers }) => headers.get('x-tenant'))).toEqual(['north', 'south', 'north', 'south']);
});

it('does not demand a required cookie, and sends one that is given', async () => {
  const { api, sent } = open('rooms');
  await api.getMe();
  await api.getMe({ sid: 'abc' });
  expect(sent.map(({ headers }) => headers.get('cookie'))).toEqual([null, 'sid=abc']);
});

it('types the option, and makes the arguments optional', () => {
  const program = `import { createDataClient, RoomsRepository } from './index.js';
import { createMockClient } from './testing.js';
const parameters = { 'X-Tenant': () => 'north', 'api-version': '2' };
const rooms = new RoomsRepository(createDataClient({ sources: { rooms: { parameters } } }));
export const calls = [rooms.listRooms(), rooms.getRoom({ id: '7' }), rooms.getMe()];
createMockClient({}, { sources: { rooms: { parameters: { 'X-Tenant': 'north' } } } });
createDataClient({ sources: { rooms: { parameters: { 'X-Tenant': 7 } } } }); // a wrong type
createDataClient({ sources: { rooms: { parameters: { 'X-Tenat': 'a' } } } }); // a wrong name
createDataClient({ sources: { rooms: { parameters: { 'X-Tenant': async () => 'a' } } } }); // a promise`;
  expect(typeErrorsOf(loaded.library, program)).toEqual(['a wrong type', 'a wrong name', 'a promise']);
});

it('has generated tests that pass, and a mock client that needs no values', async () => {
  await expectWorkingMocks(loaded.library);
  const { createMockClient, RoomsRepository } = loaded.library.load('src/index.ts', 'src/testing.ts');
  const client = createMockClient({}, { sources: { rooms: { parameters: { 'X-Tenant': 'north' } } } });
  await new RoomsRepository(client).listRooms();
  expect(client.mock.callsTo('rooms', 'listRooms')).toEqual([
    { 'X-Tenant': 'north', 'api-version': expect.any(String) },
  ]);
});

it('takes path parameters and a header in any case, and reports a name that no operation has', async () => {
  const declared = [
    { name: 'org', in: 'path', required: true, schema: { type: 'string' } },
    { name: 'x-trace', in: 'header', schema: { type: 'string' } },
  ];
  const { operation, args, warnings } = await readModel(specOf({ parameters: declared }, {}, 'get /{org}'), {
    source: { sharedParameters: ['org', 'X-Trace', 'orgs'] },
  });
  expect(operation.parameters.map(({ shared }) => shared)).toEqual([
    { key: 'org', required: true },
    { key: 'X-Trace', required: false },
  ]);
  expect(args['org'].required).toBe(false);
  expect(warnings).toMatchObject([
    {
      file: 'data-layer.json',
      cause: expect.stringContaining('"orgs"'),
      remedy: expect.stringContaining('Did you mean "org"?'),
    },
  ]);
});
