import { placedAt } from '../../../runtime/testing/complete.js';
import type { GraphqlSource } from '../../model/model.js';
import type { GraphqlOperation } from '../../model/operation.js';
import { sizeOf } from '../../model/samples/sample.js';
import type { RefShape } from '../../model/shape.js';
import { literal } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import { sampleCode } from '../code/sample-code.js';
import type { MockIndex } from '../testing/mock-index.js';
import { type CacheField, cacheFieldsOf, keepsAll } from './cache-fields.js';
import type { Case, Cases, Subject } from './cases.js';
import { factoryCall } from './exchange.js';
import { baseClassOf, testClientCode } from './repository-spec.js';
import type { Group, SpecModule } from './spec-file.js';

/** How many of the queries that show a field are tried with one mutation. */
const QUERIES_TRIED = 3;

/** An operation with the entities in its sample. */
interface Selection {
  subject: Subject;
  operation: GraphqlOperation;
  data: unknown;
  fields: Map<string, CacheField[]>;
}

/** A field that a mutation can change and a query shows. */
interface Change {
  query: Selection;
  mutation: Selection;
  readAt: string[];
  writtenAt: string[];
  value: string | boolean;
}

/** Tests that a mutation's result reaches a watcher, with the smallest pair of operations that share an entity. */
export function cacheUpdate(
  source: GraphqlSource,
  subjects: Subject[],
  cases: Cases,
  module: SpecModule,
): Group | undefined {
  const mocks = cases.mocksOf(source.name);
  for (const change of changesOf(selectionsOf(subjects, source, mocks), source, mocks)) {
    const query = cases.of(change.query.subject, module);
    const mutation = cases.of(change.mutation.subject, module);
    if ('reason' in query || 'reason' in mutation) continue;
    const callOf = (name: string, found: Case, reply: string): string =>
      bracketed(
        `client.${name}(`,
        [baseClassOf(found, module), literal(found.method), sampleCode(found.args.given), reply],
        ')',
      );
    const { shape, inData } = successOf(change.mutation.operation);
    const sample = sampleCode(inData(factoryCall(shape, mocks, module)));
    const inResult = change.readAt.slice(change.query.operation.rootKey === undefined ? 0 : 1);
    const statements = [
      `const client = ${testClientCode(query, module)};`,
      `const latest = await ${callOf('watch', query, sampleCode(query.reply))};`,
      `const data = ${module.runtime('testing/complete', 'placedAt')}(${sample}, ${literal(change.writtenAt)}, ${literal(change.value)});`,
      `const { sent } = await ${callOf('call', mutation, '{ status: 200, json: { data } }')};`,
      `expect(latest()).toHaveProperty(${literal(inResult)}, ${literal(change.value)});`,
      'expect(sent).toHaveLength(1);',
    ];
    const title = `reaches a watcher of ${query.method} through the cache, without another request`;
    return { title: `The result of ${mutation.method}`, setUp: [], tests: [{ title, statements }] };
  }
  return undefined;
}

/** What to take a sample of, and where it goes. A sample of `data` itself would hold the errors of a payload. */
function successOf({ data, results, rootKey, payloadErrors }: GraphqlOperation): {
  shape: RefShape;
  inData(sample: unknown): unknown;
} {
  const result = payloadErrors && results[0];
  return { shape: result ?? data, inData: (sample) => (result && rootKey ? { [rootKey]: sample } : sample) };
}

function selectionsOf(subjects: Subject[], { cache }: GraphqlSource, { sampler }: MockIndex): Selection[] {
  return subjects
    .flatMap((subject): Selection | [] => {
      const { operation, args } = subject.binding;
      if (operation.protocol !== 'graphql' || subject.variant || args) return [];
      const { shape, inData } = successOf(operation);
      const sample = sampler.ofDefinition(shape.name);
      if ('reason' in sample) return [];
      const data = inData(sample.value);
      return { subject, operation, data, fields: Map.groupBy(cacheFieldsOf(data, cache), ({ cacheKey }) => cacheKey) };
    })
    .sort((a, b) => sizeOf(a.data) - sizeOf(b.data));
}

function* changesOf(selections: Selection[], { cache }: GraphqlSource, { sampler }: MockIndex): Generator<Change> {
  const shown = selections.flatMap((query) =>
    query.operation.kind === 'read' ? [...query.fields.keys()].map((cacheKey) => ({ cacheKey, query })) : [],
  );
  const queriesByCacheKey = Map.groupBy(shown, ({ cacheKey }) => cacheKey);
  const keepsQueryComplete = (mutation: Selection, query: Selection): boolean =>
    [...mutation.fields].every(([cacheKey, writes]) =>
      (query.fields.get(cacheKey) ?? []).every((read) =>
        writes.every((write) => keepsAll(write.value, read.value, cache)),
      ),
    );

  for (const mutation of selections.filter(({ operation }) => operation.kind === 'write')) {
    for (const [cacheKey, [field, repeated]] of mutation.fields) {
      // Where a result holds the field twice, the later would undo the change.
      if (!field || repeated || !['string', 'boolean'].includes(typeof field.value)) continue;
      const value = typeof field.value === 'boolean' ? !field.value : 'changed';
      const queries = queriesByCacheKey.get(cacheKey)?.slice(0, QUERIES_TRIED) ?? [];
      const query = queries.find((each) => keepsQueryComplete(mutation, each.query))?.query;
      if (!query || !sampler.fits(placedAt(mutation.data, field.path, value), mutation.operation.data)) continue;
      yield { query, mutation, readAt: query.fields.get(cacheKey)?.[0]?.path ?? [], writtenAt: field.path, value };
    }
  }
}
