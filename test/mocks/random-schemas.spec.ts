import fc from 'fast-check';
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
