import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { contractsOf, ref } from './contracts.js';
import { schema, shared, value } from './random-schemas.js';

const seed = Number(process.env['SEED'] ?? 2020);
const SCHEMAS = Number(process.env['SCHEMAS'] ?? 200);
const VALUES = 120;

it('gives the verdicts of Ajv on random schemas, and types that admit every valid value', async () => {
  const schemas = Object.fromEntries(
    (await fc.sample(schema, { seed, numRuns: SCHEMAS })).map((each, index) => [`S${index}`, each]),
  );
  const values = await fc.sample(value, { seed, numRuns: VALUES });
  const ajv = new Ajv({ strict: false, allErrors: true }).addSchema(
    { components: { schemas: { ...shared, ...schemas } } },
    'spec',
  );
  // Ajv's tracking of evaluated keys throws on some compositions, and no schema here needs it.
  ajv.opts.unevaluated = false;
  const verdicts = Object.keys(schemas).map((name) => {
    const check = ajv.compile({ $ref: `spec${ref(name).$ref}` });
    return { name, valid: values.filter((each) => check(each)) };
  });
  // Through a function, so that TypeScript keeps literal types but does not object to extra keys.
  const usage = [
    "import type * as api from './lib/contracts/api/index.js';",
    'type Value = string | number | boolean | null | [] | Value[] | { [key: string]: Value };',
    ...verdicts.flatMap(({ name, valid }) =>
      valid.slice(0, 4).map((each, index) => {
        const constant = `${name}_${index}`;
        return `export const ${constant} = exact(${JSON.stringify(each)}); ${constant} satisfies api.${name};`;
      }),
    ),
    'declare function exact<const T extends Value>(value: T): Padded<T>;',
    // TypeScript refuses an object with none of a type's optional keys as a likely slip, so absent keys are spelt out.
    `type Absent<T> = T extends unknown[] ? unknown : { [K in Exclude<'a' | 'b' | 'c' | 'xy', keyof T>]?: never };`,
    'type Padded<T> = T extends object ? { [K in keyof T]: Padded<T[K]> } & Absent<T> : T;',
  ].join('\n');

  const { library, accepts } = await contractsOf({ ...shared, ...schemas }, { files: { 'src/usage.ts': usage } });

  const disagreements = verdicts.flatMap(({ name, valid }) => {
    const wrong = values.find((each) => accepts(name, each) !== valid.includes(each));
    return wrong === undefined
      ? []
      : [JSON.stringify({ schema: schemas[name], value: wrong, ajv: valid.includes(wrong) })];
  });
  expect(disagreements).toEqual([]);
  expect(verdicts.filter(({ valid }) => valid.length > 0 && valid.length < VALUES).length).toBeGreaterThan(SCHEMAS / 2);
  expect(library.typeErrors()).toEqual([]);
});
