// What the page shows: for each source, the read that makes the best table.
import { posix } from 'node:path';
import ts from 'typescript';
import type { FileSystem } from '../../base/file-system.js';
import { entryOf } from '../../base/json.js';
import type { Config } from '../../config/config.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import { argumentsFor } from '../../emit/specs/arguments.js';
import { argumentsOf, isPaged, kindOf, needsArguments } from '../../model/methods.js';
import type { Model, Repository, Source } from '../../model/model.js';
import { NameScope } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import { Sampler } from '../../model/samples/sampler.js';
import { alternativesOf, childrenByKey } from '../../model/shape-paths.js';
import type { Definitions, Property, RefShape, Shape } from '../../model/shape.js';
import { propertiesOf } from '../../model/shapes.js';
import { Script } from '../../frameworks/apps/script.js';
import { badOption } from '../bad-input.js';
import { columnsOf } from './columns.js';
import { type RowActions, rowActionsOf } from './row-actions.js';

const MIN_COLUMNS = 2;
const PREFERRED_COLUMNS = 4;

interface Candidate extends RowActions {
  repository: Repository;
  method: Method;
  result: RefShape;
  /** Leads from the result to its list. Absent where the result itself is the one row. */
  list?: string[];
  /** Leads from the result to its first row. */
  firstRow: string[];
  /** None where a row is no plain object, and is shown whole. */
  columns: Property[];
}

export interface Section extends Candidate {
  /** In ASCII, since it is part of a selector too. */
  name: string;
  /** Only those that are required. */
  args?: object;
}

export function sectionsOf(model: Model, config: Config, files: FileSystem): Section[] {
  const names = new NameScope();
  const sections = model.sources.flatMap((source) => {
    const candidates = model.repositories.flatMap((repository) => candidatesIn(repository, source, config, files));
    // Through an iterator, so that samples are made only until one candidate has them.
    const [section] = candidates
      .map((candidate) => ({ candidate, penalty: drawbacks(candidate, source) }))
      .sort((a, b) => a.penalty - b.penalty)
      .values()
      .flatMap(({ candidate }) => withSamples(candidate, source.definitions));
    if (!section) return [];
    const { name } = section.repository;
    return { ...section, name: names.claim(/^[a-z][a-z\d-]*$/.test(name) ? name : 'results') };
  });
  // One with a form comes first.
  if (sections.length > 0) return sections.sort((a, b) => Number(!a.create) - Number(!b.create));
  const remedy = 'Add a schema that has one, or make an application with Nx and run nx g repository --app=<its name>.';
  throw badOption('schema', 'The library has no read whose result a page could show.', remedy);
}

function candidatesIn(repository: Repository, source: Source, config: Config, files: FileSystem): Candidate[] {
  const { definitions } = source;
  const plain = repository.methods.filter((method) => {
    const { operation, result } = method.binding;
    return operation.source === source.name && !method.variants && !result;
  });
  if (plain.length === 0) return [];
  // A method that the user's class names may have a mapper, and so a result that the schema does not tell.
  const classPath = posix.join(config.root, repositoryNames(repository).classPath);
  const named = new Script(classPath, String(files.read(classPath) ?? '')).all(ts.isIdentifier);
  const usable = plain.filter(({ name }) => !named.some(({ text }) => text === name));
  return usable.flatMap((method) => {
    const [result, another] = method.binding.operation.results.filter((shape) => shape !== undefined);
    if (kindOf(method) !== 'read' || !result || another) return [];
    const list = method.binding.paging?.items ?? listIn(result, definitions);
    const firstRow = list ? [...list, '0'] : [];
    if (isPaged(method) && list?.at(-1) === 'edges') firstRow.push('node');
    const rows = firstRow.reduce<Shape[]>((shapes, key) => childrenByKey(shapes, definitions).get(key) ?? [], [result]);
    const columns = columnsOf(rows, definitions);
    const actions = list ? rowActionsOf(usable, columns, definitions) : {};
    return { repository, method, result, list, firstRow, columns, ...actions };
  });
}

/** The result itself, or the only list of an object that is no entity. */
function listIn(result: Shape, definitions: Definitions): string[] | undefined {
  const isList = (shape: Shape): boolean => alternativesOf([shape], definitions).some(({ kind }) => kind === 'array');
  if (isList(result)) return [];
  const properties = propertiesOf(result, definitions);
  const [list, another] = properties.filter(({ shape }) => isList(shape));
  return list && !another && !properties.some(({ name }) => name === 'id') ? [list.name] : undefined;
}

/** One binary digit for each drawback, so that it outweighs all that follow it. */
function drawbacks({ method, list, columns, create, details }: Candidate, { definitions }: Source): number {
  return [
    method.binding.operation.deprecated,
    columns.length < MIN_COLUMNS,
    !list,
    !create,
    !details,
    needsArguments(method, () => definitions),
    !isPaged(method),
    columns.length < PREFERRED_COLUMNS,
  ].reduce<number>((sum, applies) => sum * 2 + (applies ? 1 : 0), 0);
}

/** Nothing where the mocks could not be called, or would give no row. */
function withSamples(candidate: Candidate, definitions: Definitions): Omit<Section, 'name'>[] {
  const { method, result, firstRow } = candidate;
  const sampler = new Sampler(definitions);
  const sample = sampler.ofDefinition(result.name);
  const call = argumentsFor(method.binding, sampler);
  if ('reason' in sample || 'reason' in call) return [];
  const row = firstRow.reduce(entryOf, sample.value);
  if (row === undefined || row === null) return [];

  const properties = argumentsOf(method, () => definitions);
  const optional = new Set(properties.filter(({ required }) => !required).map(({ name }) => name));
  const required = Object.fromEntries(Object.entries(call.given).filter(([name]) => !optional.has(name)));
  const args = needsArguments(method, () => definitions) ? required : undefined;
  return [{ ...candidate, args }];
}
