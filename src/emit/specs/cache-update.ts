import type { GraphqlSource } from '../../model/model.js';
import type { GraphqlOperation } from '../../model/operation.js';
import { isPlainObject } from '../../model/samples/value.js';
import { literal } from '../code/escape.js';
import type { Module } from '../code/module.js';
import type { MockIndex } from '../testing/mock-index.js';
import { sampleCode } from '../testing/sample-code.js';
import type { Case, Cases, Subject } from './cases.js';
import { factoryCall } from './exchange.js';
import { baseClassOf, testClientCode } from './repository-spec.js';
import type { Group } from './spec-file.js';

/** A field of an entity in an operation's sample data. */
interface Field {
  /** The same wherever the cache stores it in the same place. */
  slot: string;
  path: string[];
  value: unknown;
}

interface Sighting extends Field {
  subject: Subject;
}

/** Tests that a mutation's result reaches a watcher, through the first field of an entity that both select. */
export function cacheUpdate(
  source: GraphqlSource,
  subjects: Subject[],
  cases: Cases,
  module: Module,
): Group | undefined {
  const mocks = cases.mocksOf(source.name);
  const sightings = (kind: string): Sighting[] =>
    subjects
      .filter(({ variant, binding }) => binding.operation.kind === kind && !variant && !binding.args)
      .flatMap((subject) => fieldsOf(dataOf(subject, mocks), [], source).map((field) => ({ ...field, subject })))
      .sort((a, b) => a.path.length - b.path.length);
  const reads = Map.groupBy(sightings('read'), ({ slot }) => slot);
  const writes = sightings('write');
  const bySlot = Map.groupBy(writes, ({ slot }) => slot);

  for (const write of writes) {
    const read = reads.get(write.slot)?.[0];
    // Where a result holds the field twice, the later would undo the change.
    const isAlone = (): boolean =>
      !bySlot.get(write.slot)?.some((other) => other !== write && other.subject === write.subject);
    if (!read || !isAlone()) continue;
    const changed = typeof write.value === 'boolean' ? !write.value : 'changed';
    const data = changedAt(dataOf(write.subject, mocks), write.path, changed);
    if (!mocks.sampler.fits(data, operationOf(write.subject).data)) continue;
    const [query, mutation] = [cases.of(read.subject, module), cases.of(write.subject, module)];
    if ('reason' in query || 'reason' in mutation) continue;

    const sample = factoryCall(operationOf(mutation).data, mocks, module).text;
    const inResult = operationOf(query).rootKey === undefined ? read.path : read.path.slice(1);
    const callOf = (found: Case): string =>
      `${baseClassOf(found, module)}, ${literal(found.method)}, ${sampleCode(found.args.given)}`;
    const statements = [
      `const client = ${testClientCode(query, module)};`,
      `const latest = await client.watch(${callOf(query)}, ${sampleCode(query.reply)});`,
      `const data = ${module.runtime('testing/complete', 'placedAt')}(${sample}, ${literal(write.path)}, ${literal(changed)});`,
      `const { sent } = await client.call(${callOf(mutation)}, { status: 200, json: { data } });`,
      `expect(latest()).toHaveProperty(${literal(inResult)}, ${literal(changed)});`,
      'expect(sent).toHaveLength(1);',
    ];
    const title = `reaches a watcher of ${query.method} through the cache, without another request`;
    return { title: `The result of ${mutation.method}`, setUp: [], tests: [{ title, statements }] };
  }
  return undefined;
}

function operationOf({ binding }: Subject): GraphqlOperation {
  return binding.operation as GraphqlOperation;
}

function dataOf(subject: Subject, { sampler }: MockIndex): unknown {
  const sample = sampler.ofDefinition(operationOf(subject).data.name);
  return 'value' in sample ? sample.value : undefined;
}

function fieldsOf(value: unknown, path: string[], source: GraphqlSource): Field[] {
  if (!Array.isArray(value) && !isPlainObject(value)) return [];
  const entries = Object.entries(value);
  const deeper = entries.flatMap(([key, part]) => fieldsOf(part, [...path, key], source));
  const type = isPlainObject(value) ? value['__typename'] : undefined;
  if (typeof type !== 'string' || source.cache.embedded.includes(type)) return deeper;
  const keys = source.cache.keyFields.get(type) ?? ['id'];
  const identity = keys.map((key) => new Map(entries).get(key));
  if (!identity.every((part) => typeof part === 'string' || typeof part === 'number')) return deeper;
  const own = entries
    .filter(([key, part]) => key !== '__typename' && !keys.includes(key) && ['string', 'boolean'].includes(typeof part))
    .map(([key, part]) => ({ slot: JSON.stringify([type, identity, key]), path: [...path, key], value: part }));
  return [...own, ...deeper];
}

function changedAt(holder: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const change = (part: unknown, name: string | number): unknown =>
    String(name) === key ? changedAt(part, rest, value) : part;
  if (Array.isArray(holder)) return holder.map(change);
  return Object.fromEntries(Object.entries(holder as object).map(([name, part]) => [name, change(part, name)]));
}
