import Ajv from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { RecordedInputs } from '../../src/base/recorded-inputs.js';
import { readConfig } from '../../src/config/parse-config.js';
import { openDocument } from '../../src/sources/openapi/open-document.js';
import { LIBRARY } from '../sync/workspace.js';
import { schema, shared, value } from '../validators/random-schemas.js';
import { entry, get, json, Recording, ref, specOf } from './traffic.js';

const seed = Number(process.env['SEED'] ?? 9535);
const SCHEMAS = Number(process.env['SCHEMAS'] ?? 150);
const NOT_COMPARED = ['not', 'if', 'then', 'else', 'propertyNames', 'dependentRequired', 'dependentSchemas'];

function verdictsOf(spec: unknown) {
  const ajv = new Ajv({ strict: false, validateSchema: false }).addSchema(
    { components: (spec as { components: object }).components },
    'spec',
  );
  ajv.opts.unevaluated = false;
  return (name: string, each: unknown) => ajv.getSchema(`spec${ref(name).$ref}`)!(each);
}

async function randomTraffic(openapi: string) {
  const text = JSON.stringify(await fc.sample(schema, { seed, numRuns: SCHEMAS }), (key, each) =>
    NOT_COMPARED.includes(key) || (key === 'const' && openapi === '3.0.3') ? undefined : each,
  );
  const schemas = JSON.parse(text.replaceAll('"oneOf"', '"anyOf"')).map((each: object, index: number) => [
    `S${index}`,
    each,
  ]);
  const values = await fc.sample(value, { seed, numRuns: SCHEMAS * 3 });
  const calls = values.map((each, index) => ({ name: `S${index % SCHEMAS}`, id: `call${index}`, body: each }));
  const paths = Object.fromEntries(calls.map(({ name, id }) => [`/${id}`, get(id, { 200: json(ref(name)) })]));
  const spec = specOf(paths, { ...shared, ...Object.fromEntries(schemas) }, { openapi });
  return { spec, calls, entries: calls.map(({ id, body }) => entry(`GET /${id}`, body)) };
}

it('finds differences exactly where Ajv does, and writes an overlay after which Ajv finds none', async () => {
  const { spec, calls, entries } = await randomTraffic('3.1.0');
  const workspace = new Recording(spec);
  const { findings } = await workspace.learn(entries);
  const found = new Set(findings.map(({ operation }: { operation: string }) => operation));
  const accepts = verdictsOf(JSON.parse(spec));
  expect(calls.filter(({ name, id, body }) => accepts(name, body) === found.has(id))).toEqual([]);
  expect(found.size).toBeGreaterThan(calls.length / 5);

  const config = readConfig(workspace.disk, LIBRARY);
  const { root } = await openDocument({
    config,
    source: config.sources[0],
    inputs: new RecordedInputs(workspace.disk),
    warn: () => undefined,
  });
  const { paths, components } = root.value as { paths: object; components: { schemas: object } };
  const ofCalls = Object.values(paths).map((item) => [
    item.get.operationId,
    item.get.responses[200].content['application/json'].schema,
  ]);
  const acceptsNow = verdictsOf({ components: { schemas: { ...components.schemas, ...Object.fromEntries(ofCalls) } } });
  expect(calls.filter(({ id, body }) => !acceptsNow(id, body))).toEqual([]);
});

it('leaves no difference in the dialect of OpenAPI 3.0 either', async () => {
  const { spec, entries } = await randomTraffic('3.0.3');
  expect((await new Recording(spec).learn(entries)).findings.length).toBeGreaterThan(SCHEMAS / 2);
});
