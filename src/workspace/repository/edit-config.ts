import { posix } from 'node:path';
import { InputError, type Diagnostic } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { pointerKeys } from '../../base/json.js';
import { LATEST_VERSION } from '../../config/conventions.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { WrittenConfig } from '../../config/written-config.js';
import { kebabCase } from '../../model/names.js';
import { planWithProgress, type Plan } from '../../sync/index.js';
import { badOption } from '../bad-input.js';
import { JsonFile, writeJson } from '../../base/json-file.js';
import { configSchemaPath, type Library } from '../project/library.js';
import { ignoreGeneratedFiles } from '../project/prettier-ignore.js';
import { addSource } from './add-source.js';
import { listOption, type RepositoryOptions } from './options.js';

/** The option that gives each key of a source or a repository. */
const OPTION_OF_KEY = new Map([
  ['schema', '--schema'],
  ['pull', '--schema'],
  ['documents', '--documents'],
  ['select', '--select'],
  ['scalars', '--from'],
  ['codegen', '--from'],
]);

/** Adds what the options ask for to data-layer.json, which is created where needed, and plans the sync that follows. */
export async function addToConfig(files: FileSystem, library: Library, options: RepositoryOptions): Promise<Plan> {
  const { root, framework, testRunner, runtime, importPath, importExtension } = library;
  const path = posix.join(root, CONFIG_FILE);
  if (!files.kindOf(path)) {
    writeJson(files, path, {
      $schema: configSchemaPath(root),
      version: LATEST_VERSION,
      framework,
      testRunner,
      runtime,
      format: 'fast',
      importPath,
      importExtension,
      sources: {},
    });
    ignoreGeneratedFiles(files, root);
  }
  const config = new JsonFile<WrittenConfig>(files, path);
  const before = config.value;
  // `nx g move` may have renamed it.
  if (before.importPath !== undefined && before.importPath !== importPath) config.set(['importPath'], importPath);
  try {
    const edit = { files, library: root, config };
    const { source, warnings } = options.from
      ? await (await import('./from-codegen/index.js')).addSourceFromCodegen(edit, options.from, options)
      : { source: await addSource(edit, options), warnings: [] };
    addRepositories(config, source, options);
    const plan = await planWithProgress(files, root, { skipFormat: options.skipFormat, thorough: true });
    return { ...plan, warnings: [...warnings, ...plan.warnings] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(...error.diagnostics.map((each) => (each.file === path ? atOption(each, before) : each)));
  }
}

function addRepositories(config: JsonFile<WrittenConfig>, source: string, options: RepositoryOptions): void {
  const select = listOption(options.select);
  const { sources, repositories = {} } = config.value;
  const wanted = options.name?.trim() || nameOfSelection(select);
  if (wanted === undefined) {
    if (sources[source]?.repositories !== 'all') config.set(['sources', source, 'repositories'], 'all');
    return;
  }

  const [name = wanted, existing] =
    Object.entries(repositories).find(([key]) => kebabCase(key) === kebabCase(wanted)) ?? [];
  if (!existing) return config.set(['repositories', name], { from: source, ...(select.length > 0 && { select }) });
  if ((existing.from ?? source) !== source || (select.length > 0 && existing.select === undefined)) {
    const cause = `The library has a repository named ${JSON.stringify(name)}, with another selection.`;
    throw badOption('name', cause, `Choose another name, or change that one in ${config.path}.`);
  }
  for (const pattern of select) config.add(['repositories', name, 'select'], pattern);
}

/** `--select=tag:pets` alone makes a repository `pets`. */
function nameOfSelection([pattern, ...others]: string[]): string | undefined {
  if (pattern === undefined) return undefined;
  const words = pattern.replace(/^\w+:/, '');
  if (others.length === 0 && /\p{L}/u.test(words)) return kebabCase(words);
  throw badOption('name', 'The selection needs a name.', 'Give one: nx g repository <name> --select=...');
}

/** A fault in an entry that was about to be added is the option's: the file that is named has no such line. */
function atOption(diagnostic: Diagnostic, { sources, repositories = {} }: WrittenConfig): Diagnostic {
  const [section, name, key = ''] = pointerKeys(diagnostic.pointer ?? '');
  if (name === undefined || Object.hasOwn(section === 'sources' ? sources : repositories, name)) return diagnostic;
  const file = OPTION_OF_KEY.get(key) ?? (section === 'sources' ? '--source' : '--name');
  return { file, cause: diagnostic.cause, remedy: diagnostic.remedy };
}
