// `nx g repository --from`: a source from an existing graphql-codegen config.
import { posix } from 'node:path';
import { InputError, type Warning } from '../../../base/diagnostic.js';
import { isUrl } from '../../../base/http.js';
import { contractsFolder } from '../../../emit/paths.js';
import { addSource, type ConfigEdit } from '../add-source.js';
import { listOption, type RepositoryOptions } from '../options.js';
import { mainSchemaOf, originOfOptions, parseHeaders, type SchemaOrigin, writtenPath } from '../schema-option.js';
import { originOf, shownName } from './origin.js';
import { codegenOf } from './outputs.js';
import { scalarsOf } from './scalars.js';
import { loadCodegenConfig, type Output, type Report, type CodegenConfig } from './codegen-config.js';

/** Top-level keys that change what is generated, and have no counterpart. */
const UNSUPPORTED_KEYS = ['hooks', 'require', 'pluckConfig', 'customFetch', 'externalDocuments', 'pluginLoader'];

export interface ImportedSource {
  source: string;
  /** What was not carried over, and what is left to do. */
  warnings: Warning[];
}

export async function addSourceFromCodegen(
  edit: ConfigEdit,
  from: string,
  options: RepositoryOptions,
): Promise<ImportedSource> {
  const { files, config } = edit;
  const codegen = await loadCodegenConfig(files, from, options.source);
  const warnings: Warning[] = [];
  // Each has a kind of its own, so that none is summarised away.
  const report: Report = (cause, remedy) =>
    warnings.push({ kind: `from-codegen-${warnings.length}`, file: codegen.file, cause, remedy });

  const given = originOfOptions(files, options);
  const outputs = outputsOfOneSchema(codegen, given, report);
  const headers = parseHeaders(listOption(options.headers));
  const origin = given ?? originOf(outputs[0]?.schema ?? [], headers, codegen, files, report);
  const known = Object.keys(config.value.sources);
  const source = await addSource(edit, options, origin).catch((error: unknown) => {
    // A header that was left out may be why the endpoint refuses.
    throw error instanceof InputError ? new InputError(...error.diagnostics, ...warnings) : error;
  });

  const imported = { outputs, codegen, report };
  addDocuments(edit, source, imported);
  addScalars(edit, source, imported, !known.includes(source));
  addOutputs(edit, source, imported);
  for (const key of UNSUPPORTED_KEYS.filter((each) => each in codegen.written)) {
    report(`"${key}" was left out.`, 'A sync reads, formats and writes the files itself.');
  }
  return { source, warnings };
}

interface CodegenImport {
  outputs: readonly Output[];
  codegen: CodegenConfig;
  report: Report;
}

/** A source has one schema: that of the first output, unless `--schema` names that of another. */
function outputsOfOneSchema(codegen: CodegenConfig, given: SchemaOrigin | undefined, report: Report): Output[] {
  const wanted = mainSchemaOf(given);
  const hasWanted = ({ schema }: Output): boolean =>
    schema.some(({ target }) => (isUrl(target) ? target : codegen.resolve(target)) === wanted);
  const groups = [...Map.groupBy(codegen.outputs, ({ schema }) => schema.map(({ target }) => target).join()).values()];
  const chosen = groups.find((group) => group.some(hasWanted)) ?? groups[0] ?? [];
  for (const { path, schema } of codegen.outputs.filter((output) => !chosen.includes(output))) {
    const names = schema.map((pointer) => shownName(pointer, codegen)).join(' and ');
    report(`The output ${path} was left out, since its schema is ${names}.`, 'Run this again with that as --schema.');
  }
  return chosen;
}

function addDocuments(
  { config, library }: ConfigEdit,
  source: string,
  { outputs, codegen, report }: CodegenImport,
): void {
  const all = outputs.flatMap(({ documents }) => documents);
  const pointers = all.filter((pointer) => all.find(({ target }) => target === pointer.target) === pointer);
  const patterns = pointers.flatMap((pointer) => {
    const isText = /^\s*(query|mutation|subscription|fragment)\s|^\s*\{\s|^$/.test(pointer.target);
    if (!isText && !('loader' in pointer.options)) return [codegen.resolve(pointer.target)];
    report(`The documents ${shownName(pointer, codegen)} were left out.`, 'Put them in .graphql files or gql tags.');
    return [];
  });
  // The old output repeats the documents, and would contradict them after the next edit.
  const oldOutput = codegen.outputs.flatMap(({ path, written: { preset } }) => {
    if (preset === 'client' || preset === 'client-preset') return [`!${codegen.resolve(posix.join(path, '*.ts'))}`];
    return /\.([jt]sx?|graphql)$/.test(path) ? [`!${codegen.resolve(path)}`] : [];
  });
  for (const pattern of patterns.length > 0 ? [...patterns, ...oldOutput] : []) {
    config.add(['sources', source, 'documents'], writtenPath(library, pattern));
  }
}

/** @param isNew Whether what `scalars` holds so far is only a guess. */
function addScalars({ config, library }: ConfigEdit, source: string, imported: CodegenImport, isNew: boolean): void {
  const present = config.value.sources[source]?.scalars ?? {};
  const scalars = scalarsOf(imported.outputs, present, imported.codegen, library, imported.report);
  for (const [name, scalar] of Object.entries(scalars)) {
    if (isNew || !Object.hasOwn(present, name)) config.set(['sources', source, 'scalars', name], scalar);
  }
}

function addOutputs(edit: ConfigEdit, source: string, { outputs, codegen, report }: CodegenImport): void {
  const { files, config, library } = edit;
  const present = config.value.sources[source]?.codegen ?? {};
  for (const [key, { output, entry }] of codegenOf(outputs, codegen, { workspaceRoot: files.root, library }, report)) {
    if (Object.hasOwn(present, key)) continue;
    config.set(['sources', source, 'codegen', key], entry);
    const folder = contractsFolder(source);
    const entryPoint = `${config.value.importPath}/contracts/${posix.basename(folder)}/${posix.parse(key).name}`;
    const step = /(\/|(?<!\.d)\.tsx?)$/.test(key) ? `Import it from '${entryPoint}'` : 'Use it from there';
    report(`The output ${output.path} is now generated in ${library}/${folder}.`, `${step}, then delete the old one.`);
  }
}
