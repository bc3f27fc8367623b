// A variant's documents, and its entries in the app's data-layer.json.
import { posix } from 'node:path';
import { relativeTo } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import type { Document } from '../../bff/emit/documents.js';
import type { BffPlan, RootField } from '../../bff/plan/plan.js';
import type { SourceConfig } from '../../config/config.js';
import type { WrittenConfig } from '../../config/written-config.js';
import type { Model, Repository } from '../../model/model.js';
import { kebabCase, pascalCase } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import type { Library } from '../project/library.js';
import { nameOnlySource } from '../repository/add-source.js';
import { ExistingLibrary } from '../scaffolds/existing-library.js';
import { SCHEMA_FILE } from './bff-config.js';

export interface VariantContext {
  library: ExistingLibrary;
  /** The library's, before the change. */
  model: Model;
  source: SourceConfig;
  bff: Library;
  plan: BffPlan;
}

export interface Variant {
  repository: Repository;
  method: Method;
  root: RootField;
  document: Document;
}

function documentsFolder(bff: Library): string {
  return `src/documents/${bff.name}`;
}

export function operationOf({ bff }: VariantContext, { document }: Variant): string {
  return `${bff.name}:${document.operationName}`;
}

/** Gives the paths of the documents that it has created. */
export function writeVariants(context: VariantContext, variants: readonly Variant[]): string[] {
  const { library, source, bff } = context;
  const { files } = library;
  const config = new JsonFile<WrittenConfig>(files, library.configFile.path);
  addBffSource(config, context);
  const created: string[] = [];
  for (const variant of variants) {
    const { repository, method, document } = variant;
    for (const [file, text] of document.files) {
      const path = library.inWorkspace(posix.join(documentsFolder(bff), file));
      if (files.kindOf(path)) continue;
      files.write(path, text);
      created.push(path);
    }
    const key = Object.keys(config.value.repositories ?? {}).find((name) => kebabCase(name) === repository.name);
    const rest = `${source.name}:${method.binding.operation.name}`;
    config.set(['repositories', key ?? repository.name, 'methods', method.name], {
      default: 'rest',
      variants: { rest, graphql: { operation: operationOf(context, variant), convertTo: rest } },
    });
  }
  return created;
}

function addBffSource(config: JsonFile<WrittenConfig>, { library, model, source, bff, plan }: VariantContext): void {
  if (!Object.hasOwn(config.value.sources, bff.name)) {
    nameOnlySource(config);
    config.set(['sources', bff.name], {
      schema: relativeTo(library.config.root, posix.join(bff.root, SCHEMA_FILE)),
      documents: `${documentsFolder(bff)}/**/*.graphql`,
      derive: false,
      scalars: { BigInt: 'bigint', DateTime: source.dates ? 'Date' : 'string', JSON: 'unknown', SafeInt: 'number' },
    });
  }
  // Two contracts of one name would both get their source's name in their mocks, which tests already import.
  const taken = new Set(
    model.sources.filter(({ name }) => name !== bff.name).flatMap(({ definitions }) => [...definitions.keys()]),
  );
  for (const { kind, name } of plan.types) {
    const isRenamed = config.value.sources[bff.name]?.rename?.[name] !== undefined;
    if ((kind === 'enum' || kind === 'input') && taken.has(name) && !isRenamed)
      config.set(['sources', bff.name, 'rename', name], pascalCase(`${bff.name} ${name}`));
  }
}
