import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageRoot } from '../../src/base/package-root.js';
import { runGeneratedSpecs, type SpecRun } from '../support/generated-specs.js';
import { generateLibrary, type Library, writeFiles } from '../support/library.js';
import { generateShopLibrary } from '../support/shop.js';

const CUSTOMERS = 'src/lib/repositories/customers/customers';
const CHECKOUT = 'src/lib/repositories/checkout/checkout';
const RUNTIME = 'src/lib/data-access';

const BOUND = {
  repositories: {
    checkout: {
      methods: {
        buyer: {
          default: 'rest',
          variants: { rest: 'shop:getCustomer', graphql: { operation: 'bff:customer', nullAs: 'NOT_FOUND' } },
        },
        rename: { operation: 'bff:updateCustomer', args: { input: { id: '$id', '...': '$body' } }, result: 'name' },
      },
    },
  },
};

let library: Library;
beforeAll(async () => void (library = await generateShopLibrary({ testRunner: 'jest', ...BOUND })));

/** The titles of the tests that fail while a file is changed. */
async function failuresWith(path: string, from: string | RegExp, to: string): Promise<string[]> {
  const original = library.read(path);
  expect(original.replace(from, to)).not.toBe(original);
  writeFiles(library.folder, { [path]: original.replace(from, to) });
  try {
    return (await runGeneratedSpecs(library)).failures.map((failure) => failure.split('\n')[0] ?? '');
  } finally {
    writeFiles(library.folder, { [path]: original });
  }
}

it('pass, and compile', async () => {
  const { passed, failures, todos } = await runGeneratedSpecs(library);
  expect({ failures, todos }).toEqual({ failures: [], todos: [] });
  expect(passed).toBeGreaterThan(60);
  expect(library.typeErrors()).toEqual([]);
});

it.each<[string, string, string | RegExp, string, RegExp[]]>([
  ['a wrong path', `${CUSTOMERS}.operations.gen.ts`, "'/customers/{id}'", "'/customer/{id}'", [/getCustomer > sends/]],
  ['a dropped parameter', `${CUSTOMERS}.operations.gen.ts`, /'search', |, 'search'/, '', [/listCustomers > sends/]],
  ['a wrong cursor', `${CUSTOMERS}.operations.gen.ts`, "['nextCursor']", "['next']", [/listCustomers > .*every page/]],
  [
    'lost security',
    `${CUSTOMERS}.operations.gen.ts`,
    "[['bearer']]",
    '[]',
    [/createCustomer > sends the bearer credential/],
  ],
  [
    'another default',
    `${CHECKOUT}.operations.gen.ts`,
    "default: 'rest'",
    "default: 'graphql'",
    [/the default variant/],
  ],
  ['a lost nullAs', `${CHECKOUT}.operations.gen.ts`, "nullAs: 'NOT_FOUND'", 'nullAs: undefined', [/takes null for/]],
  [
    'a field that is no longer required',
    'src/lib/contracts/shop/schemas/customer.gen.ts',
    'name: z.string()',
    'name: z.string().optional()',
    [/validators of shop > .* > Customer$/],
  ],
  [
    'no field errors',
    `${RUNTIME}/core/errors.gen.ts`,
    "{ name: 'DataError', kind }",
    "{ name: 'DataError', kind, fieldErrors: [] }",
    [/shop > A refused field/, /bff > A refused field/],
  ],
  [
    'a validator that accepts anything',
    'src/lib/contracts/shop/schemas/customer.gen.ts',
    /deferred\(\(\) =>/,
    'deferred(() => z.any() ??',
    [/getCustomer > refuses an invalid response/],
  ],
  [
    'no validation',
    `${RUNTIME}/core/validation/validate.gen.ts`,
    "mode === 'off'",
    'true',
    [/getCustomer > refuses invalid arguments/, /closeOrder > refuses an invalid response/],
  ],
  ['no handling of 304', `${RUNTIME}/http/etag.gen.ts`, /=== 304/g, '=== 999', [/takes a 304/]],
  ['no retry', `${RUNTIME}/core/policies/retry.gen.ts`, '503, ', '', [/shop > .*tried again/, /bff > .*tried again/]],
  [
    'a retried POST',
    `${RUNTIME}/core/policies/retry.gen.ts`,
    'idempotent ||',
    'true ||',
    [/shop > .*not sent twice/, /bff > .*not sent twice/],
  ],
  [
    'no mapping of statuses',
    `${RUNTIME}/core/error-mapping.gen.ts`,
    'KIND_BY_STATUS[status]',
    'undefined',
    [/getCustomer > fails with NOT_FOUND/],
  ],
  [
    'no mapping of GraphQL codes',
    `${RUNTIME}/graphql/errors.gen.ts`,
    "NOT_FOUND: 'NOT_FOUND'",
    "NOT_FOUND: ''",
    [/closeOrder > fails with NOT_FOUND/],
  ],
  [
    'no credentials',
    `${RUNTIME}/core/policies/bearer.gen.ts`,
    "withPrefix('Bearer'",
    "withPrefix('Token'",
    [/shop > Credentials/, /bff > Credentials/],
  ],
  [
    'a cache that identifies nothing',
    `${RUNTIME}/graphql/connection.gen.ts`,
    'InMemoryCache(config)',
    'InMemoryCache({ dataIdFromObject: () => false })',
    [/reaches a watcher/],
  ],
])('turn red with %s', async (_, path, from, to, expected) => {
  expect(await failuresWith(path, from, to)).toEqual(
    expect.arrayContaining(expected.map((title) => expect.stringMatching(title))),
  );
});

it("leave the user's mappers and overrides to the starter, which calls their class", async () => {
  const changed = `{ mappers = { listCustomers: () => 1 }; getCustomer() { throw new Error('Mine.'); } }`;
  expect(await failuresWith(`${CUSTOMERS}.repository.ts`, /\{\s*protected override[^}]*\}/, changed)).toEqual([
    'CustomersRepository > gives what the server sends',
  ]);
});

it("still have the values for an override of the first release's starter", async () => {
  const template = `<%- imports %>
    const mappers = { <%- method %>: (sent) => [sent] } satisfies <%- mappersType %>;
    class Example extends <%- baseClass %><typeof mappers> { protected override readonly mappers = mappers; }
    describe('<%- className %>', () => it('maps', async () => {
      const sent = <%- sample %>;
      const repository = <%- create %>;
      expect(await <%- call %>).toEqual([sent]);
    }));`;
  const overridden = await generateShopLibrary(
    { testRunner: 'jest', templates: 'own' },
    { 'own/repository.spec.ts.ejs': template },
  );
  expect(overridden.read(`${CUSTOMERS}.repository.spec.ts`)).toContain('class Example extends CustomersRepositoryBase');
  expect((await runGeneratedSpecs(overridden)).failures).toEqual([]);
});

describe('where a schema has no sample', () => {
  let run: SpecRun;
  beforeAll(async () => {
    const impossible = { type: 'string', pattern: '^a$', minLength: 2 };
    const get = (name: string, query: object, schema: object) => {
      const parameters = [{ name: 'code', in: 'query', required: true, schema: query }];
      const responses = { 200: { description: 'OK', content: { 'application/json': { schema } } } };
      return { [`/${name}`]: { get: { operationId: name, tags: ['parcels'], parameters, responses } } };
    };
    const table = { type: 'array', items: { type: 'array', items: { type: 'integer' } } };
    const paths = { ...get('find', impossible, {}), ...get('label', {}, impossible), ...get('nested', table, {}) };
    const files = { 'api.json': JSON.stringify({ openapi: '3.1.0', info: { title: 'Post', version: '1' }, paths }) };
    const config = { testRunner: 'jest', sources: { api: { schema: 'api.json', repositories: 'all' } } };
    run = await runGeneratedSpecs(await generateLibrary({ files, config }), 'src/index.ts', 'src/testing.ts');
  });

  it('its test is a todo with the reason, and the others pass', () => {
    expect(run.failures).toEqual([]);
    expect(run.todos).toEqual([
      expect.stringMatching(/GET \/find: no sample, since .*args\.code/),
      expect.stringMatching(/GET \/label: no sample, since .*LabelResponse/),
    ]);
  });

  it('the mock asks for an override', async () => {
    const { ParcelsRepository, createMockClient } = run.exported;
    const label = (parcels: object) => new ParcelsRepository(createMockClient({ parcels })).label({ code: 1 });
    await expect(label({})).rejects.toThrow('parcels.label needs an override');
    expect(await label({ label: 'aa' })).toBe('aa');
  });
});

describe('under a real runner', () => {
  const jestConfig = `module.exports = {
    transform: { '\\\\.(ts|mjs)$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true } } }] },
    transformIgnorePatterns: ['node_modules/(?!.*\\\\.mjs$)'],
    moduleNameMapper: { '^(\\\\.{1,2}/.*)\\\\.js$': '$1' },
  };`;
  /** A feature's test as Nx sets one up: jsdom has no `fetch`, `Response` or streams. */
  const featureSpec = `/** @jest-environment jsdom */
    import { CustomersRepository, FilesRepository, OrderRepository } from './index.js';
    import { createMockClient, failWith } from './testing.js';
    it('works in jsdom', async () => {
      const client = createMockClient({ customers: { getCustomer: failWith('NOT_FOUND') } });
      await expect(new CustomersRepository(client).getCustomer({ id: '7' })).rejects.toMatchObject({ kind: 'NOT_FOUND' });
      expect(await new FilesRepository(client).uploadFile({ body: { file: new Blob(['a']) } })).toHaveProperty('id');
      expect(await new FilesRepository(client).downloadFile({ id: '7' })).toBeInstanceOf(Blob);
      expect(await new OrderRepository(client).order({ id: '7' })).toHaveProperty('id');
      const events = [];
      for await (const order of new OrderRepository(client).orderChanged()) events.push(order);
      expect(events).toHaveLength(1);
    });`;
  const FILES = {
    jest: { 'jest.config.cjs': jestConfig, 'src/feature.spec.ts': featureSpec },
    vitest: {
      'vitest.config.mjs': 'export default {};',
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    },
  };
  const COMMANDS = {
    jest: ['jest/bin/jest.js', '--runInBand', '--json'],
    vitest: ['vitest/vitest.mjs', 'run', '--reporter=json', '--no-isolate', '--maxWorkers=1'],
  };

  it.each([
    ['react', 'jest'],
    ['angular', 'vitest'],
  ] as const)('those of %s pass in %s', async (framework, testRunner) => {
    const files = { 'package.json': '{}', ...FILES[testRunner] };
    const { folder } = await generateShopLibrary({ framework, testRunner }, files);
    const [script = '', ...flags] = COMMANDS[testRunner];
    const report = join(folder, 'report.json');
    await promisify(execFile)(
      process.execPath,
      [join(packageRoot, 'node_modules', script), ...flags, `--outputFile=${report}`],
      { cwd: folder },
    );
    const { numPassedTests, numTotalTests } = JSON.parse(readFileSync(report, 'utf8'));
    expect(numPassedTests).toBe(numTotalTests);
    expect(numTotalTests).toBeGreaterThan(50);
  });
});
