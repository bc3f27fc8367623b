import { posix } from 'node:path';
import { ignoreWarnings } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { JsonFile } from '../../base/json-file.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import type { BffContext } from '../../bff/emit/bff-module.js';
import { emitConversions } from '../../bff/emit/conversions.js';
import { documentOf } from '../../bff/emit/documents.js';
import { type Limits, limitsFor } from '../../bff/emit/limits.js';
import { emitResolvers, resolverFilesOf } from '../../bff/emit/resolvers.js';
import { schemaAdditions } from '../../bff/emit/schema.js';
import { emitServerFiles } from '../../bff/emit/server-files.js';
import { emitResolverSpecs } from '../../bff/emit/specs.js';
import type { ExistingBff } from '../../bff/plan/index.js';
import type { BffPlan } from '../../bff/plan/plan.js';
import { CONFIG_FILE, readConfig } from '../../config/parse-config.js';
import { Module } from '../../emit/code/module.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import type { Render } from '../../emit/templates.js';
import type { Model } from '../../model/model.js';
import { buildModel } from '../../sync/build-model.js';
import { appendTo } from '../append-to.js';
import { addOperations, SCHEMA_FILE } from './bff-config.js';
import type { Bff } from './locate-bff.js';

const RESOLVER_INDEX = 'src/resolvers/index.ts';

export interface Addition {
  bff: Bff;
  plan: BffPlan;
  existing: ExistingBff;
  render: Render;
}

/** Writes the team's files. Of those that are there, it only appends to the schema and to the list of resolvers. */
export async function writeBff(files: FileSystem, { bff, plan, existing, render }: Addition): Promise<void> {
  const inBff = (path: string): string => posix.join(bff.root, path);
  const called = new Set([...plan.roots, ...plan.joins].map(({ operation }) => operation));
  const lacking = [...called].filter(({ name }) => !existing.operations.has(name));
  addOperations(new JsonFile(files, inBff(CONFIG_FILE)), plan.source.name, lacking);
  appendTo(files, inBff(SCHEMA_FILE), schemaAdditions(plan, existing.typeNames).join('\n\n'), '\n');

  const config = readConfig(files, bff.root);
  const context: BffContext = {
    config: { ...config, testRunner: bff.testRunner },
    source: plan.source.name,
    methodOf: methodsIn(await buildModel(config, new RecordedInputs(files), ignoreWarnings)),
    exists: (path) => files.kindOf(inBff(path)) !== undefined,
  };
  const resolverFiles = resolverFilesOf(plan, context);
  const written = [
    ...(bff.isNew
      ? emitServerFiles({ name: bff.name, source: plan.source, limits: limitsOf(plan) }, render, context)
      : []),
    ...emitConversions(plan.types, context),
    ...emitResolvers(resolverFiles, context),
    ...emitResolverSpecs(resolverFiles, plan, context),
  ];
  for (const [path, text] of written) if (!context.exists(path)) files.write(inBff(path), text);

  const index = new Module(RESOLVER_INDEX, config);
  const exports = resolverFiles.map(({ path, constant }) => `export { ${constant} } from ${index.specifier(path)};`);
  appendTo(files, inBff(RESOLVER_INDEX), exports.join('\n'));
}

/** Those that let every generated document through. */
export function limitsOf({ roots }: BffPlan): Limits {
  return limitsFor(roots.flatMap((root) => documentOf(root) ?? []).map(({ files }) => [...files.values()].join('\n')));
}

function methodsIn({ repositories }: Model): BffContext['methodOf'] {
  return ({ name, source }) => {
    for (const repository of repositories) {
      const method = repository.methods.find(
        ({ binding: { operation } }) => operation.name === name && operation.source === source,
      );
      if (method) return { ...repositoryNames(repository), method: method.name };
    }
    throw new Error(`The BFF's data layer has no method for ${name}.`);
  };
}
