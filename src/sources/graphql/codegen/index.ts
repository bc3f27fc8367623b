import { posix } from 'node:path';
import type { Types } from '@graphql-codegen/plugin-helpers' with { 'resolution-mode': 'import' };
import { lexicographicSortSchema, type GraphQLSchema } from 'graphql';
import { codegenModulesOf } from '../../../base/codegen-packages.js';
import { InputError, type Place } from '../../../base/diagnostic.js';
import { isWithin } from '../../../base/file-system.js';
import { isRecord } from '../../../base/json.js';
import type { CodegenOutput, ScalarMapping } from '../../../config/config.js';
import type { CodegenFile, CodegenSettings, SourceContext } from '../../../model/model.js';
import type { Documents } from '../documents/index.js';
import type { Scalars } from '../scalars.js';
import { loadCodegenModule } from './modules.js';
import { documentSources, type DocumentSource } from './sources.js';

/** Such documents go straight to Apollo, where no value is converted. */
const WIRE_TYPES: Partial<Record<ScalarMapping, string>> = { Date: 'string', bigint: 'string', File: 'Blob' };

interface Source {
  schema: GraphQLSchema;
  documents: Documents;
  scalars: Scalars;
  context: SourceContext;
}

/** Runs the source's `codegen` through graphql-codegen's CLI, without letting it read or write files. */
export async function runCodegen(source: Source, settings: CodegenSettings): Promise<CodegenFile[]> {
  const { context } = source;
  const sorted = { ...source, schema: lexicographicSortSchema(source.schema) };
  const sources = await documentSources(source.documents, context);
  const files: CodegenFile[] = [];
  for (const [key, output] of Object.entries(context.source.codegen)) {
    const place = context.config.placeOf('sources', context.source.name, 'codegen', key);
    refuseOutside(key, place);
    if (codegenModulesOf(output).length === 0) {
      throw new InputError({ ...place, cause: 'Nothing would be generated.', remedy: 'Add "preset" or "plugins".' });
    }
    const config = configOf(output, source, settings);
    for (const { filename, content } of await execute(key, { ...output, config }, sorted, sources, place)) {
      refuseOutside(filename, place);
      if (content) files.push({ key, path: posix.normalize(filename), text: content });
    }
  }
  return files;
}

async function execute(
  key: string,
  output: CodegenOutput,
  { schema, context }: Source,
  sources: readonly DocumentSource[],
  place: Place,
): Promise<Types.FileOutput[]> {
  const modules = new Map<string, Record<string, unknown>>();
  for (const name of codegenModulesOf(output)) modules.set(name, await loadCodegenModule(name, place, context));
  const exportOf = (name: string, wanted: string): unknown => {
    const loaded = modules.get(name);
    const holder = loaded?.[wanted] === undefined && isRecord(loaded?.['default']) ? loaded['default'] : loaded;
    return wanted === 'preset' ? (holder?.['preset'] ?? holder) : holder;
  };

  const { CodegenContext, executeCodegen } = await import('@graphql-codegen/cli');
  const generated = { ...output, preset: output.preset && exportOf(output.preset, 'preset') };
  const cli = new CodegenContext({
    config: {
      cwd: context.config.workspaceRoot,
      silent: true,
      schema,
      generates: { [key]: generated as Types.ConfiguredOutput },
      // The CLI asks for the name with each prefix that a package may have, `@graphql-codegen/` first.
      pluginLoader: (name) => exportOf(name.replace('@graphql-codegen/', ''), 'plugin') as CodegenPlugin,
    },
  });
  // A preset that writes beside each document then writes below its own folder.
  const folder = key.endsWith('/') ? key : posix.dirname(key);
  cli.loadDocuments = async (_pointer, type) =>
    type === 'external'
      ? []
      : sources.map(({ file, rawSDL, document }, index) => {
          return { location: posix.join(folder, file), rawSDL, document, hash: String(index), type };
        });

  const { result, error } = await executeCodegen(cli);
  if (!error) return result;
  const remedy = /another module or realm/.test(error.message)
    ? 'The plugin uses another copy of graphql than nx-data-layer does; make them share one, as npm dedupe does.'
    : "Check the entry against the plugin's documentation.";
  throw new InputError({ ...place, cause: `graphql-codegen failed: ${error.message.trim()}`, remedy });
}

type CodegenPlugin = Awaited<ReturnType<NonNullable<Types.Config['pluginLoader']>>>;

/** The library's own settings, below those of the entry. */
function configOf(
  { config = {} }: CodegenOutput,
  { scalars, context }: Source,
  settings: CodegenSettings,
): CodegenOutput['config'] {
  const types = [...scalars].map(([name, mapping]) => {
    const own = context.source.scalarTypes[name];
    return [name, own ? `${settings.moduleOf(own)}#${own.name} as ${name}Scalar` : (WIRE_TYPES[mapping] ?? mapping)];
  });
  return {
    useTypeImports: true,
    // Apollo's own directives would fail it, and the documents are known to be valid.
    skipDocumentsValidation: true,
    importExtension: context.config.importExtension === 'js' ? '.js' : '',
    ...config,
    scalars: { ...Object.fromEntries(types), ...(isRecord(config['scalars']) && config['scalars']) },
  };
}

function refuseOutside(path: string, place: Place): void {
  if (!posix.isAbsolute(path) && !/[\\:]/.test(path) && isWithin('.', posix.normalize(path))) return;
  const cause = `${JSON.stringify(path)} lies outside the source's contracts folder, where all output goes.`;
  throw new InputError({ ...place, cause, remedy: 'Name a path such as "gql/" or "hooks.ts".' });
}
