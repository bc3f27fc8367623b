import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { runGeneratedSpecs, type SpecRun } from '../support/generated-specs.js';
import { generateLibrary, readCase } from '../support/library.js';
import { checkFactories, checkMockClient, mockEntries } from '../support/mock-faults.js';

const CASES = ['openapi', 'graphql'].flatMap((protocol) =>
  readdirSync(join(__dirname, '../fixtures/cases', protocol))
    .filter((file) => /\.(yaml|graphql)$/.test(file))
    .map((file) => `${protocol}/${file}`),
);

async function run(path: string, settings = {}): Promise<SpecRun> {
  const schema = path.replace(/.*\//, '');
  const sources = { api: { schema, repositories: 'all', ...settings } };
  const library = await generateLibrary({
    files: { [schema]: readCase(path) },
    config: { sources, testRunner: 'jest' },
  });
  return runGeneratedSpecs(library, ...mockEntries('api'));
}

it.each<[string, object?]>(
  [
    ...CASES.map((path): [string] => [path]),
    ['openapi/int64-and-bounds.yaml', { int64: 'bigint' }],
    ['openapi/string-formats.yaml', { dates: true }],
  ].map(([path, settings = {}]) => [path, settings] as [string, object]),
)(
  '%s %j has valid factories, a mock that answers every method, and generated tests that pass',
  async (path, settings) => {
    const result = await run(path, settings);
    expect(result).toMatchObject({ failures: [], todos: [] });
    expect(result.passed).toBeGreaterThan(0);
    expect(checkFactories(result)).toMatchObject({ faults: [], without: [] });
    expect(await checkMockClient(result)).toEqual({ faults: [], misread: [] });
  },
);

it('gives the same Parcel on every run, and a new object at every call', async () => {
  const [first, second] = [await run('openapi/mock-constraints.yaml'), await run('openapi/mock-constraints.yaml')];
  const parcel = first.exported.mockParcel() as { seals: string[] };
  expect(parcel).toEqual(second.exported.mockParcel());
  expect(parcel).toMatchObject({ weight: 15, share: 0.5, chill: -3, seals: ['a', 'b', 'c'], none: [] });
  parcel.seals.pop();
  expect(first.exported.mockParcel({ unit: 'g' })).toEqual({ ...(second.exported.mockParcel() as object), unit: 'g' });
});

it('gives finite mocks of recursive schemas', async () => {
  const { mockCurator, mockNested } = (await run('openapi/recursive-schemas.yaml')).exported;
  expect(mockCurator()).toEqual({
    favourite: { name: 'Sample name', state: 'open', children: [], byLocale: {}, layout: mockNested() },
  });
});
