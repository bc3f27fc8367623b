// What the costly files are generated from, so that a change to a schema need not generate them all again.
import { fingerprint } from '../base/fingerprint.js';
import { bindingsOf, unconverted } from '../model/methods.js';
import type { Repository } from '../model/model.js';
import type { Operation } from '../model/operation.js';
import type { RefShape } from '../model/shape.js';
import { referencesOfDefinition } from '../model/shapes.js';
import type { EmitContext, Files } from './context.js';
import { repositoryNames } from './repositories/names.js';
import type { MockIndex, MocksOf } from './testing/mock-index.js';

/**
 * The definitions of one contract file, or one repository. The text of its files must follow from the config, the
 * templates, the part itself and the parts that it needs, directly or not, and from nothing else.
 */
export interface Part {
  /** The first of its files, which every library has. */
  key: string;
  files: string[];
  fingerprint: string;
  /** The keys of the parts that it refers to. */
  needs: string[];
}

/** What is known of a library's last run, where it had the same plugin, config and templates. */
export interface EarlierRun {
  /** The fingerprint of each part, by its key. */
  parts: ReadonlyMap<string, string>;
  /** A file's text, where it is still as that run left it. */
  textOf(path: string): string | undefined;
}

export function partsOf(mocksOf: MocksOf, context: EmitContext): Part[] {
  const { sources, repositories } = context.model;
  return [
    ...sources.flatMap(({ name }) => contractParts(mocksOf(name))),
    ...repositories.map((repository) => repositoryPart(repository, context)),
  ];
}

/** The files that would be generated just as the earlier run left them. */
export function keptFiles(parts: readonly Part[], earlier: EarlierRun): Files {
  const kept: Files = new Map();
  for (const path of unaffectedFiles(parts, earlier.parts)) {
    const text = earlier.textOf(path);
    if (text !== undefined) kept.set(path, text);
  }
  return kept;
}

function unaffectedFiles(parts: readonly Part[], earlier: ReadonlyMap<string, string>): string[] {
  const uses = parts.flatMap((part) => part.needs.map((needed) => ({ part, needed })));
  const usesOf = Map.groupBy(uses, ({ needed }) => needed);
  const affected = new Set(parts.filter((part) => earlier.get(part.key) !== part.fingerprint));
  // The set grows during the loop.
  for (const { key } of affected) for (const { part } of usesOf.get(key) ?? []) affected.add(part);
  return parts.filter((part) => !affected.has(part)).flatMap(({ files }) => files);
}

function contractParts(mocks: MockIndex): Part[] {
  const { contracts, names: factories } = mocks;
  return [...contracts.files].map(([key, definitions]) => {
    const references = definitions.flatMap((each) => [
      ...referencesOfDefinition(each),
      ...(each.type?.references ?? []),
    ]);
    return {
      key,
      files: [key, mocks.pathBeside(key)],
      fingerprint: fingerprint(JSON.stringify(definitions.map((each) => [each, factories.get(each.name)]))),
      needs: [...new Set(references.map((name) => contracts.pathOf(name)))],
    };
  });
}

function repositoryPart(repository: Repository, { contractsOf, model }: EmitContext): Part {
  const { mocksPath, specPath } = repositoryNames(repository);
  const needs = repository.methods
    .flatMap(bindingsOf)
    .flatMap((binding) => [binding, unconverted(binding)])
    .flatMap(({ operation }) => shapesOf(operation).map(({ name }) => contractsOf(operation.source).pathOf(name)));
  // JSON has no maps.
  const methods = repository.methods.map((method) => ({ ...method, variants: [...(method.variants ?? [])] }));
  // The tests show where each credential goes.
  const schemes = model.sources.map((source) => (source.protocol === 'http' ? source.securitySchemes : undefined));
  return {
    key: mocksPath,
    files: [mocksPath, specPath],
    fingerprint: fingerprint(JSON.stringify({ ...repository, methods, schemes })),
    needs: [...new Set(needs)],
  };
}

function shapesOf(operation: Operation): RefShape[] {
  const replies =
    operation.protocol === 'http' ? operation.responses.map(({ content }) => content?.shape) : [operation.data];
  return [operation.args, ...operation.results, ...replies].filter((shape) => shape !== undefined);
}
