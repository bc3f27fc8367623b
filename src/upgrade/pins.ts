import type { OpenedSource, Source } from '../model/model.js';
import { camelCase } from '../model/names.js';
import type { OperationSummary } from '../model/operation.js';

/** An entry of `rename` that keeps a name as an earlier version gave it. */
export interface Pin {
  source: string;
  kind: 'group' | 'method' | 'type';
  key: string;
  name: string;
  /** What the latest version would give. */
  otherwise: string;
}

/** One source under the library's version and under the latest, with the pins so far. */
export interface SourceVersions {
  before: OpenedSource;
  after: OpenedSource;
  /** What the library has today. Nothing else needs a pin. */
  generated: Source;
}

/** In this order: a group's name goes into those of its methods, and a method's into those of its types. */
export const PIN_FINDERS: readonly ((versions: SourceVersions) => Pin[])[] = [groupPins, methodPins, typePins];

/** The endings of a schema's variants, such as that for requests. */
const VARIANT_ENDING = /(Base)?(Json)?(Input|Request)?$/;

function groupPins(versions: SourceVersions): Pin[] {
  const { before } = versions;
  const operationKeys = new Set(before.operations.flatMap(({ id }) => [id, camelCase(id)]));
  const moved = generatedPairs(versions).filter(([old, now]) => old.group !== now.group);
  return [...Map.groupBy(moved, ([old]) => old.group)].map(([group, pairs]) => {
    // Where a GraphQL root field is called like its group, the name of the group's type stands for the group.
    const key = (operationKeys.has(group) && pairs[0]?.[0].facets.type?.[0]) || group;
    const otherwise = [...new Set(pairs.map(([, now]) => now.group))].sort().join(', ');
    return { source: before.name, kind: 'group', key, name: group, otherwise };
  });
}

/** By route, since an id may be repeated, or be spelled like a schema. */
function methodPins(versions: SourceVersions): Pin[] {
  return generatedPairs(versions)
    .filter(([old, now]) => old.name !== now.name || old.methodName !== now.methodName)
    .map(([old, now]) => ({
      source: versions.before.name,
      kind: 'method',
      key: old.route ?? old.id,
      name: old.methodName,
      otherwise: now.methodName === old.methodName ? `${now.name} in the names of its types and hooks` : now.methodName,
    }));
}

function typePins({ before, after, generated }: SourceVersions): Pin[] {
  const names = [...generated.definitions.keys()];
  const used = new Set([...names, ...names.map((name) => name.replace(VARIANT_ENDING, ''))]);
  const latest = after.schemaNames?.();
  return [...(before.schemaNames?.() ?? [])].flatMap(([key, name]): Pin[] => {
    const otherwise = latest?.get(key) ?? name;
    return used.has(name) && otherwise !== name ? [{ source: before.name, kind: 'type', key, name, otherwise }] : [];
  });
}

function generatedPairs({ before, after, generated }: SourceVersions): [OperationSummary, OperationSummary][] {
  const used = new Set(generated.operations.map(({ name }) => name));
  const identityOf = ({ route, id }: OperationSummary): string => route ?? id;
  const latest = Map.groupBy(after.operations, identityOf);
  return before.operations.flatMap((old): [OperationSummary, OperationSummary][] => {
    // A query and a mutation may have one id.
    const namesakes = latest.get(identityOf(old)) ?? [];
    const now = namesakes.find(({ name }) => name === old.name) ?? namesakes[0];
    return now && used.has(old.name) ? [[old, now]] : [];
  });
}
