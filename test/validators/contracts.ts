import type { ContractExports, ValidationExports } from '../support/exports.js';
import { generateLibrary, readCase } from '../support/library.js';

const CONTRACTS = 'src/lib/contracts/api/index.ts';
const RUNTIME = 'src/lib/data-access/core/validation';

async function generate(spec: string | Buffer, source: object, files: Record<string, string>) {
  const library = await generateLibrary({
    files: { 'api.yaml': spec, ...files },
    config: { sources: { api: { schema: 'api.yaml', repositories: 'all', ...source } } },
  });
  const converts = 'dates' in source || 'int64' in source;
  const exports = library.load<ContractExports & ValidationExports>(
    CONTRACTS,
    `${RUNTIME}/validate.gen.ts`,
    ...(converts ? [`${RUNTIME}/conversions.gen.ts`] : []),
  );
  const accepts = (name: string, value: unknown): boolean => exports[`${name}Schema`].safeParse(value).success;
  return { library, exports, accepts };
}

export type Contracts = Awaited<ReturnType<typeof generate>>;

export function contractsOfCase(name: string, files = {}) {
  return generate(readCase(`openapi/${name}.yaml`), {}, files);
}

/** The contracts of a spec that has these schemas, and one operation that sends and receives `Echo`. */
export function contractsOf(schemas: object, { openapi = '3.1.0', source = {}, files = {} } = {}) {
  const content = { 'application/json': { schema: 'Echo' in schemas ? ref('Echo') : {} } };
  const post = { operationId: 'echo', requestBody: { content }, responses: { 200: { description: 'OK', content } } };
  const spec = {
    openapi,
    info: { title: 'Test', version: '1' },
    paths: { '/echo': { post } },
    components: { schemas },
  };
  return generate(JSON.stringify(spec), source, files);
}

export function ref(name: string) {
  return { $ref: `#/components/schemas/${name}` };
}
