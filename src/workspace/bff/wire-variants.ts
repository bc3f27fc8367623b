// Gives the app's methods their `graphql` variants.
import { posix } from 'node:path';
import type { Warn, Warning } from '../../base/diagnostic.js';
import { relativeTo } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { type Document, documentOf } from '../../bff/emit/documents.js';
import type { BffPlan, RootField } from '../../bff/plan/plan.js';
import type { SourceConfig } from '../../config/config.js';
import { readConfig } from '../../config/parse-config.js';
import type { WrittenConfig } from '../../config/written-config.js';
import type { Model, Repository } from '../../model/model.js';
import { kebabCase, pascalCase } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import { buildModel } from '../../sync/build-model.js';
import type { Library } from '../project/library.js';
import type { ExistingLibrary } from '../scaffolds/existing-library.js';
import { SCHEMA_FILE } from './bff-config.js';

export interface Seam {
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

export function documentsFolder(bff: Library): string {
  return `src/documents/${bff.name}`;
}

/** Writes the documents and the config. A method that cannot be converted is reported, and is left as it was. */
export async function wireVariants(seam: Seam, warn: Warn): Promise<Variant[]> {
  const { files, config, configFile } = seam.library;
  const candidates = candidatesOf(seam, warn);
  if (candidates.length === 0) return [];
  const original = files.read(configFile.path) ?? '';

  // Only a sync can tell whether a conversion is exact, so all are tried first.
  const written = write(seam, candidates);
  const warnings: Warning[] = [];
  const model = await buildModel(readConfig(files, config.root), new RecordedInputs(files), (each) =>
    warnings.push(each),
  );
  const converted = candidates.filter((candidate) => {
    const { repository, method, root } = candidate;
    if (
      model.repositories.find(({ name }) => name === repository.name)?.methods.find(({ name }) => name === method.name)
        ?.variants
    )
      return true;
    const mismatch = warnings.find(
      ({ kind, cause }) => kind === 'unconverted' && cause.startsWith(`${operationOf(seam, candidate)} `),
    );
    report(root, repository, method, mismatch?.cause.replace(/^.*?\. /, '') ?? 'Its document is refused.', warn);
    return false;
  });
  if (converted.length === candidates.length) return converted;

  for (const path of written) files.remove(path);
  files.write(configFile.path, original);
  if (converted.length > 0) write(seam, converted);
  return converted;
}

function candidatesOf({ model, source, plan }: Seam, warn: Warn): Variant[] {
  return plan.roots.flatMap((root) => {
    const document = documentOf(root);
    return model.repositories.flatMap((repository) =>
      repository.methods
        .filter(
          ({ binding: { operation } }) => operation.source === source.name && operation.name === root.operation.name,
        )
        .flatMap((method) => {
          const obstacle =
            obstacleTo(method, repository) ??
            (document ? undefined : 'Its result contains itself, and a document has to end.');
          if (obstacle) report(root, repository, method, obstacle, warn);
          return document && !obstacle ? [{ repository, method, root, document }] : [];
        }),
    );
  });
}

function obstacleTo({ name, binding, variants }: Method, { methods }: Repository): string | undefined {
  const { operation, args, result, nullAs } = binding;
  if (variants) return 'It has variants already.';
  if (args || result || nullAs || (operation.protocol === 'http' && operation.chosen))
    return 'Its binding changes the arguments or the result.';
  // Binding a name takes every operation with that method name out of the repository's selection.
  const namesakes = methods.filter((each) => each.binding.operation.methodName === operation.methodName);
  const isNamedApart = namesakes.some(
    (each) => each.name !== operation.methodName && each.name === each.binding.operation.name,
  );
  return isNamedApart
    ? `Its repository has several operations called ${operation.methodName}; bind ${name} under "methods" first.`
    : undefined;
}

function report(
  { operation }: RootField,
  { className }: Repository,
  { name }: Method,
  reason: string,
  warn: Warn,
): void {
  const remedy = 'It stays on REST. To use the BFF, write a document and bind a method to it.';
  warn({
    ...operation.place(),
    kind: 'bff-no-variant',
    cause: `${className}.${name} gets no graphql variant. ${reason}`,
    remedy,
  });
}

function operationOf({ bff }: Seam, { document }: Variant): string {
  return `${bff.name}:${document.operationName}`;
}

/** Gives the paths of the documents that it has created. */
function write(seam: Seam, variants: readonly Variant[]): string[] {
  const { library, source, bff } = seam;
  const { files } = library;
  const config = new JsonFile<WrittenConfig>(files, library.configFile.path);
  addSource(config, seam);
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
      variants: { rest, graphql: { operation: operationOf(seam, variant), convertTo: rest } },
    });
  }
  return created;
}

function addSource(config: JsonFile<WrittenConfig>, { library, model, source, bff, plan }: Seam): void {
  const { sources, repositories = {} } = config.value;
  if (!Object.hasOwn(sources, bff.name)) {
    config.set(['sources', bff.name], {
      schema: relativeTo(library.config.root, posix.join(bff.root, SCHEMA_FILE)),
      documents: `${documentsFolder(bff)}/**/*.graphql`,
      derive: false,
      scalars: { BigInt: 'bigint', DateTime: source.dates ? 'Date' : 'string', JSON: 'unknown', SafeInt: 'number' },
    });
  }
  // While there was one source, a repository did not have to name it.
  for (const [name, { from, select, methods }] of Object.entries(repositories)) {
    const selects = select !== undefined || (methods === undefined && !source.all);
    if (from === undefined && selects && Object.keys(sources).length === 1)
      config.set(['repositories', name, 'from'], source.name);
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
