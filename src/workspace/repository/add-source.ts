import { posix } from 'node:path';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import { choices } from '../../base/suggest.js';
import type { SourceConfig } from '../../config/config.js';
import { CONVENTIONS } from '../../config/conventions.js';
import { readConfig } from '../../config/parse-config.js';
import type { WrittenConfig, WrittenSource } from '../../config/written-config.js';
import { kebabCase } from '../../model/names.js';
import { protocolOf } from '../../sources/protocol-of.js';
import { fetchSnapshot } from '../../sync/index.js';
import { badOption } from '../bad-input.js';
import type { JsonFile } from '../../base/json-file.js';
import { listOption, type RepositoryOptions } from './options.js';
import {
  defaultSourceName,
  mainSchemaOf,
  originOfOptions,
  resolveTyped,
  type SchemaOrigin,
  writtenPath,
} from './schema-option.js';

/** A library's data-layer.json while a generator adds to it. */
export interface ConfigEdit {
  files: FileSystem;
  library: string;
  config: JsonFile<WrittenConfig>;
}

/** Makes sure that the config has the source that the options mean, and gives its name. */
export async function addSource(
  edit: ConfigEdit,
  options: RepositoryOptions,
  origin: SchemaOrigin | undefined = originOfOptions(edit.files, options),
): Promise<string> {
  const { files, library, config } = edit;
  const sources = Object.keys(config.value.sources).length > 0 ? readConfig(files, library).sources : [];
  const schema = mainSchemaOf(origin);
  const name = schema ? nameForSchema(sources, schema, options.source) : knownSource(sources, options.source);

  if (origin && !sources.some((source) => source.name === name)) {
    const written = 'pull' in origin ? await pullFirst(edit, name, origin.pull) : localSource(edit, origin.patterns);
    nameOnlySource(config);
    config.set(['sources', name], written);
    await writeGuesses(edit, name);
  }
  for (const pattern of listOption(options.documents)) {
    if (!isGraphql(edit, name)) {
      throw badOption('documents', `${name} is no GraphQL schema, so it takes no documents.`, 'Leave the option out.');
    }
    config.add(['sources', name, 'documents'], writtenPath(library, resolveTyped(files, pattern)));
  }
  return name;
}

function knownSource(sources: SourceConfig[], wanted?: string): string {
  const names = sources.map(({ name }) => name);
  const name = wanted ?? (names.length === 1 ? names[0] : undefined);
  if (name !== undefined && names.includes(name)) return name;
  const remedy = 'Give --schema an OpenAPI or GraphQL file, a glob or a URL.';
  if (names.length === 0) throw badOption('schema', 'No schema is given.', remedy);
  const cause = wanted
    ? `There is no source named ${JSON.stringify(wanted)}.`
    : 'It is not clear which source is meant.';
  throw badOption(
    'source',
    cause,
    `${choices(wanted ?? '', 'The sources', names)} Name one, or add one with --schema.`,
  );
}

function nameForSchema(sources: SourceConfig[], schema: string, wanted?: string): string {
  const hasSchema = (source: SourceConfig): boolean => source.pull?.url === schema || source.schema.includes(schema);
  const name = wanted ?? sources.find(hasSchema)?.name ?? defaultSourceName(schema);
  const namesake = sources.find((source) => kebabCase(source.name) === kebabCase(name));
  if (!namesake || hasSchema(namesake)) return namesake?.name ?? name;
  const cause = `The source ${JSON.stringify(namesake.name)} already stands for ${namesake.schema.join(', ')}.`;
  throw badOption('source', cause, 'Give this one another name with --source.');
}

function localSource({ library }: ConfigEdit, patterns: readonly string[]): WrittenSource {
  const [only = '', ...others] = patterns.map((pattern) => writtenPath(library, pattern));
  return { schema: others.length > 0 ? [only, ...others] : only };
}

async function pullFirst(
  edit: ConfigEdit,
  name: string,
  pull: NonNullable<WrittenSource['pull']>,
): Promise<WrittenSource> {
  const { extension, text } = await fetchSnapshot(pull, CONVENTIONS[edit.config.value.version]);
  const schema = `schemas/${kebabCase(name)}.${extension}`;
  const path = posix.join(edit.library, schema);
  if (edit.files.kindOf(path)) throw badOption('source', `${path} exists already.`, 'Give the source another name.');
  edit.files.write(path, text);
  return { schema, pull };
}

/** A repository need not name a library's only source, but must once there is a second. */
export function nameOnlySource(config: JsonFile<WrittenConfig>): void {
  const { sources, repositories = {} } = config.value;
  const [only, ...others] = Object.keys(sources);
  if (only === undefined || others.length > 0) return;
  for (const [name, { from, select, methods }] of Object.entries(repositories)) {
    const picksFromSource = select !== undefined || (methods === undefined && sources[only]?.repositories !== 'all');
    if (from === undefined && picksFromSource) config.set(['repositories', name, 'from'], only);
  }
}

function schemaOf({ files, library }: ConfigEdit, name: string): string[] {
  return readConfig(files, library).sources.find((source) => source.name === name)?.schema ?? [];
}

function isGraphql(edit: ConfigEdit, name: string): boolean {
  const inputs = new RecordedInputs(edit.files);
  const protocols = inputs.glob(schemaOf(edit, name)).map((file) => protocolOf(inputs.text(file, { file })));
  return protocols.find(Boolean) === 'graphql';
}

async function writeGuesses(edit: ConfigEdit, name: string): Promise<void> {
  if (!isGraphql(edit, name)) return;
  const { guessPayloadErrors, guessScalars } = await import('../../sources/graphql/index.js');
  const schema = schemaOf(edit, name);
  const inputs = new RecordedInputs(edit.files);
  const scalars = guessScalars(schema, inputs, { file: '--schema' });
  if (Object.keys(scalars).length > 0) edit.config.set(['sources', name, 'scalars'], scalars);
  const payloadErrors = guessPayloadErrors(schema, inputs, { file: '--schema' });
  if (payloadErrors.length > 0) edit.config.set(['sources', name, 'payloadErrors'], payloadErrors);
}
