// `nx g repository --from`: a source from an existing graphql-codegen config.
import { posix } from 'node:path';
import { InputError, type Warning } from '../../../base/diagnostic.js';
import { isUrl } from '../../../base/http.js';
import { contractsFolder } from '../../../emit/paths.js';
import { addSource, type ConfigEdit } from '../add-source.js';
import { rejoined, type RepositoryOptions } from '../options.js';
import { originOfOptions, parseHeaders, type SchemaOrigin, writtenPath } from '../schema-option.js';
import { originOf, shownName } from './origin.js';
import { codegenOf } from './outputs.js';
import { scalarsOf } from './scalars.js';
import { loadSetUp, type Output, type Report, type SetUp } from './set-up.js';

/** Top-level keys that change what is generated, and have no counterpart. */
const UNSUPPORTED_KEYS = ['hooks', 'require', 'pluckConfig', 'customFetch', 'externalDocuments', 'pluginLoader'];

export interface TakenOver {
  source: string;
  /** What was not carried over, and what is left to do. */
  warnings: Warning[];
}

export async function addSourceFromCodegen(
  edit: ConfigEdit,
  from: string,
  options: RepositoryOptions,
): Promise<TakenOver> {
  const { files, config } = edit;
  const setUp = await loadSetUp(files, from, options.source);
  const warnings: Warning[] = [];
  // Each has a kind of its own, so that none is summarised away.
  const report: Report = (cause, remedy) =>
    warnings.push({ kind: `from-codegen-${warnings.length}`, file: setUp.file, cause, remedy });

  const given = originOfOptions(files, options);
  const outputs = outputsOfOneSchema(setUp, given, report);
  const headers = parseHeaders(rejoined(options.headers));
  const origin = given ?? originOf(outputs[0]?.schema ?? [], headers, setUp, files, report);
  const known = Object.keys(config.value.sources);
  const source = await addSource(edit, options, origin).catch((error: unknown) => {
    // A header that was left out may be why the endpoint refuses.
    throw error instanceof InputError ? new InputError(...error.diagnostics, ...warnings) : error;
  });

  const takeover = { outputs, setUp, report };
  addDocuments(edit, source, takeover);
  addScalars(edit, source, takeover, !known.includes(source));
  addOutputs(edit, source, takeover);
  for (const key of UNSUPPORTED_KEYS.filter((each) => each in setUp.written)) {
    report(`"${key}" was left out.`, 'A sync reads, formats and writes the files itself.');
  }
  return { source, warnings };
}

interface Takeover {
  outputs: readonly Output[];
  setUp: SetUp;
  report: Report;
}

/** A source has one schema: that of the first output, unless `--schema` names that of another. */
function outputsOfOneSchema(setUp: SetUp, given: SchemaOrigin | undefined, report: Report): Output[] {
  const wanted = given && ('pull' in given ? given.pull.url : given.patterns[0]);
  const hasWanted = ({ schema }: Output): boolean =>
    schema.some(({ target }) => (isUrl(target) ? target : setUp.resolve(target)) === wanted);
  const groups = [...Map.groupBy(setUp.outputs, ({ schema }) => schema.map(({ target }) => target).join()).values()];
  const chosen = groups.find((group) => group.some(hasWanted)) ?? groups[0] ?? [];
  for (const { path, schema } of setUp.outputs.filter((output) => !chosen.includes(output))) {
    const names = schema.map((pointer) => shownName(pointer, setUp)).join(' and ');
    report(`The output ${path} was left out, since its schema is ${names}.`, 'Run this again with that as --schema.');
  }
  return chosen;
}

function addDocuments({ config, library }: ConfigEdit, source: string, { outputs, setUp, report }: Takeover): void {
  const pointers = [
    ...Map.groupBy(
      outputs.flatMap(({ documents }) => documents),
      ({ target }) => target,
    ).values(),
  ];
  const patterns = pointers.flatMap(([pointer]) => {
    if (!pointer) return [];
    const isText = /^\s*(query|mutation|subscription|fragment)\s|^\s*\{\s|^$/.test(pointer.target);
    if (!isText && !('loader' in pointer.options)) return [setUp.resolve(pointer.target)];
    report(`The documents ${shownName(pointer, setUp)} were left out.`, 'Put them in .graphql files or gql tags.');
    return [];
  });
  // The old output repeats the documents, and would contradict them after the next edit.
  const oldOutput = setUp.outputs.flatMap(({ path, written: { preset } }) => {
    if (preset === 'client' || preset === 'client-preset') return [`!${setUp.resolve(posix.join(path, '*.ts'))}`];
    return /\.([jt]sx?|graphql)$/.test(path) ? [`!${setUp.resolve(path)}`] : [];
  });
  for (const pattern of patterns.length > 0 ? [...patterns, ...oldOutput] : []) {
    config.add(['sources', source, 'documents'], writtenPath(library, pattern));
  }
}

/** @param isNew Whether what `scalars` holds so far is only a guess. */
function addScalars({ config, library }: ConfigEdit, source: string, takeover: Takeover, isNew: boolean): void {
  const present = config.value.sources[source]?.scalars ?? {};
  const scalars = scalarsOf(takeover.outputs, present, takeover.setUp, library, takeover.report);
  for (const [name, scalar] of Object.entries(scalars)) {
    if (isNew || !Object.hasOwn(present, name)) config.set(['sources', source, 'scalars', name], scalar);
  }
}

function addOutputs(edit: ConfigEdit, source: string, { outputs, setUp, report }: Takeover): void {
  const { files, config, library } = edit;
  const present = config.value.sources[source]?.codegen ?? {};
  for (const [key, { output, entry }] of codegenOf(outputs, setUp, { workspaceRoot: files.root, library }, report)) {
    if (Object.hasOwn(present, key)) continue;
    config.set(['sources', source, 'codegen', key], entry);
    const folder = contractsFolder(source);
    const entryPoint = `${config.value.importPath}/contracts/${posix.basename(folder)}/${posix.parse(key).name}`;
    const step = /(\/|(?<!\.d)\.tsx?)$/.test(key) ? `Import it from '${entryPoint}'` : 'Use it from there';
    report(`The output ${output.path} is now generated in ${library}/${folder}.`, `${step}, then delete the old one.`);
  }
}
