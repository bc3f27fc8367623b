import { compareText } from '../../base/order.js';
import type { Source } from '../../model/model.js';
import { kebabCase, NameScope, pascalCase } from '../../model/names.js';
import { Sampler, DEFAULT_SIZE_LIMIT } from '../../model/samples/sampler.js';
import { bySource } from '../by-source.js';
import { sampleCode } from '../code/sample-code.js';
import { TESTING } from '../paths.js';
import type { Module } from '../code/module.js';
import type { EmitContext } from '../context.js';
import type { ContractIndex } from '../contracts/contract-index.js';

/** The mocks of each source, by its name. */
export type MocksOf = (source: string) => MockIndex;

/** Knows the sample, the name and the file of each of a source's factories. */
export class MockIndex {
  readonly sampler: Sampler;
  /** The definitions whose factories stand in each file, sorted. */
  readonly files: ReadonlyMap<string, string[]>;
  private readonly folder: string;

  /** @param names Each factory's name, by that of its definition. */
  constructor(
    readonly source: Source,
    readonly contracts: ContractIndex,
    readonly names: ReadonlyMap<string, string>,
    keepsPropertyOrder: boolean,
  ) {
    this.sampler = new Sampler(source.definitions, DEFAULT_SIZE_LIMIT, keepsPropertyOrder);
    this.folder = `${TESTING}/factories/${kebabCase(source.name)}`;
    this.files = Map.groupBy([...names.keys()].sort(compareText), (name) => this.pathOf(name));
  }

  pathOf(definition: string): string {
    return this.pathBeside(this.contracts.pathOf(definition));
  }

  /** The files mirror those of the contracts, so that a change to one schema touches one small file. */
  pathBeside(contractPath: string): string {
    return this.folder + contractPath.slice(this.contracts.folder.length);
  }

  /** Imports a definition's factory into a module, and gives the name to write. */
  factory(module: Module, definition: string): string {
    const name = this.names.get(definition);
    if (name === undefined) throw new Error(`${definition} has no factory.`);
    return module.value(this.pathOf(definition), name);
  }

  /** A sample as an expression, which calls the factories of the samples that it holds, other than that of `own`. */
  code(module: Module, sample: unknown, own?: string): string {
    return sampleCode(sample, (part) => {
      const origin = this.sampler.originOf(part);
      return origin !== undefined && origin !== own && this.names.has(origin)
        ? `${this.factory(module, origin)}()`
        : undefined;
    });
  }
}

/** Where two sources have a schema of the same name, both factories take their source's name as well. */
export function mockIndexes({ config, model, contractsOf }: EmitContext): MocksOf {
  const mocked = model.sources.map((source) => ({ source, definitions: mockedDefinitions(source) }));
  const byName = Map.groupBy(
    mocked.flatMap(({ definitions }) => definitions),
    (name) => name,
  );
  const keyOf = (source: Source, definition: string): string => `${definition} ${source.name}`;
  const claimed = new NameScope().claimAll(
    mocked.flatMap(({ source, definitions }) =>
      definitions.map((name) => {
        const isShared = byName.get(name)?.length !== 1;
        const wanted = `mock${isShared ? pascalCase(source.name) : ''}${name}`;
        return { key: keyOf(source, name), wanted, rank: Number(isShared) };
      }),
    ),
  );
  return bySource(model.sources, (source) => {
    const names = mockedDefinitions(source).map((name) => [name, claimed.get(keyOf(source, name)) ?? name] as const);
    return new MockIndex(source, contractsOf(source.name), new Map(names), config.conventions.declaredPropertyOrder);
  });
}

/** All but the argument objects, which no server sends. */
function mockedDefinitions({ definitions, operations }: Source): string[] {
  const argumentObjects = new Set(operations.map(({ args }) => args?.name));
  return [...definitions.keys()].filter((name) => !argumentObjects.has(name));
}
