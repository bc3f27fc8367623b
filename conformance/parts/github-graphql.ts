import { readFileSync } from 'node:fs';
import { addMocksToSchema } from '@graphql-tools/mock';
import {
  buildSchema,
  execute,
  isScalarType,
  isSpecifiedScalarType,
  NoDeprecatedCustomRule,
  parse,
  specifiedRules,
  validate,
  type GraphQLSchema,
} from 'graphql';
import { bindingsOf } from '../../runtime/core/repository/binding.js';
import type { GraphqlOperation } from '../../runtime/graphql/operation.js';
import { Sampler } from '../../src/model/samples/sampler.js';
import { readSchema } from '../../test/graphql/source.js';
import { repositoriesOf } from '../../test/support/exports.js';
import { generateFrom, GITHUB_GRAPHQL } from '../inputs.js';
import type { Part } from '../part.js';
import { CHECKS } from './specs.js';

/** Every root field of GitHub's schema gives an operation that is valid, compiles, runs and passes its validators. */
export const githubGraphql: Part = {
  name: 'github-graphql',
  obstacle: ({ quick }) => (quick ? 'it takes minutes' : undefined),
  async run(options) {
    const sdl = readFileSync(GITHUB_GRAPHQL.path, 'utf8');
    const schema = buildSchema(sdl);
    const argumentsByMethod = await sampleArguments(sdl, options.version);
    const library = await generateFrom(GITHUB_GRAPHQL, { version: options.version });
    const faults: string[] = [];
    const checks = CHECKS.filter(({ name }) => options.checks.length === 0 || options.checks.includes(name));
    for (const check of checks)
      faults.push(
        ...check
          .faultsOf([library])
          .flat()
          .map((fault) => `${check.name}: ${fault}`),
      );

    const app = library.load();
    const client = app.createDataClient({ fetch: mockedServer(schema), validation: 'strict', timeoutMs: false });
    const answered = new Set<string>();
    for (const Repository of repositoriesOf(app)) {
      const repository = new Repository(client);
      for (const [method, entry] of Object.entries(repository.$operations)) {
        const operation: Pick<GraphqlOperation, 'kind' | 'rootKey'> = bindingsOf(entry)[0]!.operation;
        const { kind, rootKey } = operation;
        try {
          const args = argumentsByMethod.get(method);
          await repository[method]!(args);
          if (kind === 'read') await repository[method]!(args, { fetchPolicy: 'cache-only' });
          answered.add(`${kind} ${rootKey}`);
        } catch (error) {
          faults.push(`${method}: ${String(error).slice(0, 400)}`);
        }
      }
    }

    const rootFields = [
      ...Object.keys(schema.getQueryType()?.getFields() ?? {}).map((field) => `read ${field}`),
      ...Object.keys(schema.getMutationType()?.getFields() ?? {}).map((field) => `write ${field}`),
    ];
    const passed = rootFields.filter((field) => answered.has(field)).length;
    if (passed < rootFields.length && faults.length === 0) faults.push('Some root fields have no method.');
    const checked = checks.map(({ name }) => name).join(', ');
    return {
      summary: `${passed} of ${rootFields.length} root fields validate and run with valid results; checked: ${checked}`,
      faults,
    };
  },
};

async function sampleArguments(sdl: string, version: number): Promise<Map<string, unknown>> {
  const { operations, definitions } = await readSchema(sdl, { version });
  const sampler = new Sampler(definitions);
  return new Map(
    operations.map(({ name, args }) => {
      const sample = args && sampler.ofDefinition(args.name);
      return [name, sample && 'value' in sample ? sample.value : undefined];
    }),
  );
}

/** A `fetch` that validates each document as a server does, and answers from mocks. */
function mockedServer(schema: GraphQLSchema) {
  const scalars = Object.values(schema.getTypeMap()).filter(
    (type) => isScalarType(type) && !isSpecifiedScalarType(type),
  );
  const mocks = Object.fromEntries(scalars.map(({ name }) => [name, () => `a ${name}`]));
  const mocked = addMocksToSchema({ schema, mocks });
  return async (_url: string, init: RequestInit): Promise<Response> => {
    const { query, variables } = JSON.parse(String(init.body));
    const document = parse(query);
    // A deprecated root field keeps its method, and an argument its variable.
    const errors = validate(schema, document, [...specifiedRules, NoDeprecatedCustomRule]).filter(
      ({ message }) => !/^(The field|Field) "?(Query|Mutation)\.\w+"? (is deprecated|argument)/.test(message),
    );
    if (errors.length > 0) return Response.json({ errors }, { status: 400 });
    return Response.json(await execute({ schema: mocked, document, variableValues: variables }));
  };
}
