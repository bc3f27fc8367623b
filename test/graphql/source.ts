import { buildSchema, NoDeprecatedCustomRule, parse, specifiedRules, validate, type GraphQLSchema } from 'graphql';
import { InputError, type Diagnostic, type Warning } from '../../src/base/diagnostic.js';
import { Disk } from '../../src/base/disk.js';
import { RecordedInputs } from '../../src/base/recorded-inputs.js';
import { parseConfig } from '../../src/config/parse-config.js';
import type { GraphqlSource } from '../../src/model/model.js';
import { openGraphqlSource } from '../../src/sources/graphql/index.js';
import { loadSchema } from '../../src/sources/graphql/schema/load.js';
import { scratchFolder, type FileContents } from '../support/library.js';

export interface Reading {
  /** Beside schema.graphql. */
  files?: FileContents;
  /** Settings of the source `api`. */
  source?: object;
  otherSources?: object;
  /** Of data-layer.json. */
  version?: number;
  /** Method names. Without them the source takes everything. */
  select?: string[];
}

export async function readSchema(sdl: string, { files, source, otherSources, select, version = 1 }: Reading = {}) {
  const inputs = new RecordedInputs(new Disk(scratchFolder({ 'schema.graphql': sdl, ...files })));
  const api = { schema: 'schema.graphql', ...(!select && { repositories: 'all' }), ...source };
  const config = parseConfig(JSON.stringify({ version, sources: { api, ...otherSources } }, null, 2), '.');
  const warnings: Warning[] = [];
  const opened = await openGraphqlSource({
    config,
    source: config.sources[0]!,
    inputs,
    warn: (each) => warnings.push(each),
  });
  const model = (await opened.build(new Set(select ?? opened.operations.map(({ name }) => name)))) as GraphqlSource;

  let schema: GraphQLSchema | undefined;
  const documentOf = (name: string) => {
    const operation = model.operations.find((each) => each.name === name)!;
    const fragments = model.fragments.filter((fragment) => operation.fragments.includes(fragment.name));
    return operation.sent.text ?? [operation, ...fragments].map(({ text }) => text).join('\n');
  };
  return {
    ...model,
    inputs,
    warnings,
    names: model.operations.map(({ name }) => name),
    documentOf,
    schema: () => (schema ??= loadSchema(['schema.graphql'], inputs, { file: 'schema.graphql' }).schema),
    /** What a method selects below its root field, on one line, with its fragments written out. */
    selectionOf(name: string) {
      const body = (text: string): string =>
        text
          .slice(text.indexOf('{') + 1, text.lastIndexOf('}'))
          .replace(/\.\.\.(\w+)/g, (_, spread) => body(model.fragments.find((each) => each.name === spread)!.text));
      return body(body(model.operations.find((each) => each.name === name)!.text))
        .replace(/\s+/g, ' ')
        .trim();
    },
    /** What GraphQL's own validation says of every operation. */
    faults() {
      const schema = buildSchema(sdl, { assumeValidSDL: true });
      const rules = [...specifiedRules, NoDeprecatedCustomRule];
      return model.operations.flatMap(({ name }) => validate(schema, parse(documentOf(name)), rules).map(String));
    },
  };
}

export async function refusalOf(sdl: string, reading?: Reading): Promise<Diagnostic | undefined> {
  const error = await readSchema(sdl, reading).catch((thrown: unknown) => thrown);
  if (error instanceof InputError) return error.diagnostics[0];
  throw error instanceof Error ? error : new Error('The input was accepted.');
}
