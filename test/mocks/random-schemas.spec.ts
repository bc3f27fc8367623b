import fc from 'fast-check';
import { runGeneratedSpecs } from '../support/generated-specs.js';
import { generateLibrary } from '../support/library.js';
import { contractsOf } from '../validators/contracts.js';
import { schema, shared, value } from '../validators/random-schemas.js';

const seed = Number(process.env['SEED'] ?? 8);
const SCHEMAS = Number(process.env['SCHEMAS'] ?? 300);

it('the factory of a random schema passes its validator, and is hardly ever missing where a value fits', async () => {
  const schemas = await fc.sample(schema, { seed, numRuns: SCHEMAS });
  const values = await fc.sample(value, { seed, numRuns: 60 });
  const { library, accepts } = await contractsOf({
    ...shared,
    ...Object.fromEntries(schemas.map((each, index) => [`S${index}`, each])),
  });
  const factories = library.load('src/testing.ts');

  const invalid: string[] = [];
  const missing: string[] = [];
  schemas.forEach((each, index) => {
    const isValid = (candidate: unknown) => accepts(`S${index}`, candidate);
    let sample: unknown;
    try {
      sample = factories[`mockS${index}`]();
    } catch {
      if (values.some(isValid)) missing.push(JSON.stringify(each));
      return;
    }
    if (!isValid(sample)) invalid.push(JSON.stringify({ schema: each, sample }));
  });
  expect(invalid).toEqual([]);
  expect(missing.slice(SCHEMAS / 100)).toEqual([]);
});

it('the generated test of a random validator passes', async () => {
  const fields = await fc.sample(fc.tuple(schema, schema), { seed, numRuns: SCHEMAS / 3 });
  const schemas = fields.map(([a, b], index) => {
    const object = {
      type: 'object',
      required: ['a'],
      properties: { a, b: { ...b, type: 'object' }, c: { ...b, type: 'array' } },
    };
    const keyword = ['allOf', 'anyOf', 'oneOf'][index % 4];
    return [`S${index}`, keyword ? { [keyword]: [object, { ...b, type: 'object' }] } : object];
  });
  const spec = {
    openapi: '3.1.0',
    paths: { '/ping': { get: { responses: { 204: { description: 'Done' } } } } },
    components: { schemas: { ...shared, ...Object.fromEntries(schemas) } },
  };
  const library = await generateLibrary({
    files: { 'api.json': JSON.stringify(spec) },
    config: { testRunner: 'jest', sources: { api: { schema: 'api.json', repositories: 'all' } } },
  });
  const { passed, failures } = await runGeneratedSpecs(library);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(SCHEMAS / 5);
});
