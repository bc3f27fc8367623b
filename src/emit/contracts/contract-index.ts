import { sortedBy } from '../../base/order.js';
import type { Source } from '../../model/model.js';
import { kebabCase, NameScope, validatorName } from '../../model/names.js';
import type { Definition, Definitions } from '../../model/shape.js';
import type { Module } from '../code/module.js';
import { contractsFolder } from '../paths.js';

/** Knows the file of each of a source's definitions, and imports them by name. */
export class ContractIndex {
  readonly definitions: Definitions;
  readonly folder: string;
  /** The definitions in each file, sorted by name. */
  readonly files: ReadonlyMap<string, Definition[]>;
  private readonly paths = new Map<string, string>();

  constructor(source: Source) {
    this.definitions = source.definitions;
    this.folder = contractsFolder(source.name);
    const all = sortedBy(source.definitions.values(), ({ name }) => name);
    const stems = new NameScope().claimAll(
      all
        .filter(({ group }) => group === undefined)
        .map(({ name }) => ({ key: name, wanted: kebabCase(name), rank: 0 })),
    );
    for (const { name, group } of all) {
      const file = group === undefined ? `schemas/${stems.get(name)}` : `operations/${group}`;
      this.paths.set(name, `${this.folder}/${file}.gen.ts`);
    }
    this.files = Map.groupBy(all, ({ name }) => this.pathOf(name));
  }

  pathOf(name: string): string {
    const path = this.paths.get(name);
    if (path === undefined) throw new Error(`The model has no definition of ${name}.`);
    return path;
  }

  /** Imports a definition's type into a module, and gives the name to write. */
  type(module: Module, name: string): string {
    return module.type(this.pathOf(name), name);
  }

  /** Imports a definition's validator into a module, and gives the name to write. */
  validator(module: Module, name: string): string {
    return module.value(this.pathOf(name), validatorName(name));
  }
}
