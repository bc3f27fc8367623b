// The first tests of the resolvers. They run the server on the mocks of its data layer.
import { recordOrEmpty } from '../../base/json.js';
import { literal, stringLiteral, templateText } from '../../emit/code/escape.js';
import { indent } from '../../emit/code/layout.js';
import { sampleCode } from '../../emit/code/sample-code.js';
import type { Files } from '../../emit/context.js';
import { operationLabel } from '../../emit/repositories/method-docs.js';
import { argumentsFor } from '../../emit/specs/arguments.js';
import type { HttpOperation } from '../../model/operation.js';
import { Sampler } from '../../model/samples/sampler.js';
import { type BffPlan, type Field, type Join, namedTypeOf, type RootField, type TypeRef } from '../plan/plan.js';
import { type BffContext, BffModule } from './bff-module.js';
import { operationNameOf, operationText } from './documents.js';
import type { ResolverFile } from './resolvers.js';
import { block } from './schema.js';

/** Only the small optional parts of an argument are filled in. */
const ARGUMENT_SIZE_LIMIT = 4;
const MOST_SELECTED_FIELDS = 3;

export function testRunnerModule({ testRunner }: Pick<BffContext['config'], 'testRunner'>): string {
  return testRunner === 'vitest' ? 'vitest' : '@jest/globals';
}

export function emitResolverSpecs(resolverFiles: readonly ResolverFile[], plan: BffPlan, context: BffContext): Files {
  const samplers = {
    args: new Sampler(plan.source.definitions, ARGUMENT_SIZE_LIMIT),
    results: new Sampler(plan.source.definitions),
  };
  const hasResult = ({ results }: HttpOperation): boolean =>
    results.some((shape) => !shape || 'value' in samplers.results.ofDefinition(shape.name));
  const files: Files = new Map();
  for (const { path, roots } of resolverFiles.filter(({ roots: own }) => own.length > 0)) {
    const module = new BffModule(path.replace(/\.ts$/, '.spec.ts'), context);
    const runner = (name: string): string => module.value(testRunnerModule(context.config), name);
    for (const root of roots) {
      const sample = argumentsFor({ operation: root.operation }, samplers.args);
      const joins = plan.joins.filter((join) => isSureToLoad(join, root) && hasResult(join.operation));
      const body =
        'given' in sample && hasResult(root.operation)
          ? testsOf(root, sample.given, joins, module, context)
          : [`${runner('it')}.todo('needs a mock of its own, since no value was found that fits its schemas');`];
      module.add(`${runner('describe')}(${stringLiteral(root.name)}, () => {\n${indent(body.join('\n\n'))}\n});`);
    }
    files.set(module.path, module.render());
  }
  return files;
}

function testsOf(root: RootField, args: object, joins: Join[], module: BffModule, context: BffContext): string[] {
  const { name, operation } = root;
  const [it, expect] = ['it', 'expect'].map((each) => module.value(testRunnerModule(context.config), each));
  const execute = module.value('src/test-server.ts', 'execute');
  const test = (title: string, statements: string[]): string =>
    `${it}(${stringLiteral(title)}, async () => {\n${indent(statements.join('\n'))}\n});`;
  const callsTo = (called: HttpOperation): string => {
    const { variable, method } = context.methodOf(called);
    return `backend.callsTo(${literal(variable)}, ${literal(method)})`;
  };
  const document = (selections?: string[]): string =>
    `\`\n${indent(templateText(operationText(root, operationNameOf(root), selections)))}\n\``;

  const inPath = operation.parameters.filter((parameter) => parameter.in === 'path').map(({ argument }) => argument);
  const expected = Object.fromEntries(
    Object.entries(args).filter(([key, value]) => inPath.includes(key) && typeof value !== 'object'),
  );
  const { variable, method } = context.methodOf(operation);
  const failure = `{ ${variable}: { ${method}: ${module.value('src/testing.ts', 'failWith')}('NOT_FOUND') } }`;
  return [
    `const query = ${document(leafSelections(root))};\nconst variables = ${sampleCode(variablesOf(root.args, args))};`,
    test(`calls ${operationLabel(operation)}`, [
      `const { data, errors, backend } = await ${execute}(query, variables);`,
      `${expect}(errors).toBeUndefined();`,
      `${expect}(data).toHaveProperty(${literal(name)});`,
      `${expect}(${callsTo(operation)}).toMatchObject([${sampleCode(expected)}]);`,
    ]),
    test("passes the back end's error on", [
      `const { errors } = await ${execute}(query, variables, { mocks: ${failure} });`,
      `${expect}(errors).toMatchObject([{ extensions: { code: 'NOT_FOUND' } }]);`,
    ]),
    ...joins.map((join) => {
      const selection = isComposite(join.result) ? block(join.name, ['__typename']) : join.name;
      return test(`joins ${join.owner.name}.${join.name}`, [
        `const joined = ${document([root.page ? block('nodes', [selection]) : selection])};`,
        `const { errors, backend } = await ${execute}(joined, variables);`,
        `${expect}(errors).toBeUndefined();`,
        `${expect}(${callsTo(join.operation)}).not.toHaveLength(0);`,
      ]);
    }),
  ];
}

/** Whether the root field gives the join's owner, with a value in each field that the join needs. */
function isSureToLoad({ owner, args }: Join, { result, page }: RootField): boolean {
  const ref = page && !page.connection.keepsList ? page.node : result;
  const hasValues = args.every(({ field }) => field.required && !field.type.nullable && field.type.kind === 'scalar');
  return ref?.kind === 'named' && ref.type === owner && !ref.nullable && hasValues;
}

function isComposite(ref: TypeRef | undefined): boolean {
  const type = namedTypeOf(ref);
  return type !== undefined && type.kind !== 'enum';
}

/** A few of the result's own values. The resolver converts all of it, whatever is selected. */
function leafSelections({ result, page }: RootField): string[] | undefined {
  const leavesOf = (ref: TypeRef | undefined): string[] | undefined => {
    if (!isComposite(ref)) return undefined;
    const type = namedTypeOf(ref);
    const leaves = type?.kind === 'object' ? type.fields.filter((field) => !isComposite(field.type)) : [];
    return leaves.length > 0 ? leaves.slice(0, MOST_SELECTED_FIELDS).map(({ name }) => name) : ['__typename'];
  };
  const nodes = page && leavesOf(page.node);
  return page ? [nodes ? block('nodes', nodes) : 'nodes'] : leavesOf(result);
}

function variablesOf(fields: readonly Field[], given: unknown): object {
  const values = recordOrEmpty(given);
  const present = fields.filter(({ key }) => Object.hasOwn(values, key));
  return Object.fromEntries(present.map(({ name, key, type }) => [name, variableOf(type, values[key])]));
}

function variableOf(ref: TypeRef, value: unknown): unknown {
  if (value === null || ref.kind === 'scalar') return typeof value === 'bigint' ? String(value) : value;
  if (ref.kind === 'list') return [value].flat().map((item) => variableOf(ref.item, item));
  if (ref.type.kind === 'enum') return ref.type.names.get(String(value));
  return ref.type.kind === 'input' ? variablesOf(ref.type.fields, value) : value;
}
