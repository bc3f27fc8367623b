import { posix } from 'node:path';
import { InputError } from '../../base/diagnostic.js';
import type { ScalarType } from '../../config/config.js';
import type { CodegenFile, GraphqlSource } from '../../model/model.js';
import { GENERATED_NOTICE, Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { ownTypeModule } from '../own-types.js';
import { contractsFolder, isGenerated } from '../paths.js';

/** The specifier in an import or export statement, or in an `import()`. */
const SPECIFIER = /(?<=\b(?:from|import)\s*\(?\s*['"])[^'"\n]+(?=['"])/g;
const MODULE_ENDING = /(\.d)?\.[cm]?[jt]sx?$/;

/** A file's place is known only after it is generated, so until then this stands for the path to a team's own type. */
const OWN_TYPE = 'own-scalar-type-';

/**
 * What each source's `codegen` generates, as `.gen.` files with an entry point for each key.
 * @param others The library's other files.
 */
export async function emitCodegen(others: Files, context: EmitContext): Promise<Files> {
  const files: Files = new Map();
  const taken = new Set([...others.keys()].map((path) => path.toLowerCase()));
  for (const source of [...context.model.sources, ...(context.model.servedSchemas ?? [])]) {
    if (source.protocol !== 'graphql') continue;
    for (const { key, path, text } of await filesOf(source, context)) {
      if (taken.has(path.toLowerCase())) {
        const place = context.config.placeOf('sources', source.name, 'codegen', key);
        throw new InputError({ ...place, cause: `The library has another ${path}.`, remedy: 'Choose another path.' });
      }
      taken.add(path.toLowerCase());
      files.set(path, text);
    }
  }
  return files;
}

async function filesOf(source: GraphqlSource, context: EmitContext): Promise<CodegenFile[]> {
  const ownTypes: ScalarType[] = [];
  const written = (await source.runCodegen?.({ moduleOf: (type) => `${OWN_TYPE}${ownTypes.push(type) - 1}` })) ?? [];
  const folder = contractsFolder(source.name);
  const placed = written.map((file) => ({ ...file, path: `${folder}/${file.path}` }));
  const modules = new Map(placed.map(({ path }) => [path.replace(MODULE_ENDING, ''), generatedPath(path)]));

  const files = placed.map(({ key, path, text }) => {
    const relinked = text.replace(SPECIFIER, (specifier) => {
      const ownType = specifier.startsWith(OWN_TYPE) && ownTypes[parseInt(specifier.slice(OWN_TYPE.length))];
      return ownType ? ownTypeModule(ownType, path, context.config) : renamedSpecifier(specifier, path, modules);
    });
    return { key, path: generatedPath(path), text: noticeFor(path) + relinked };
  });
  return [...Map.groupBy(files, ({ key }) => key)].flatMap(([key, own]) =>
    withEntryPoint(`${folder}/${key}`, own, context),
  );
}

/** Only a `.gen.` file is the tool's to overwrite. */
function generatedPath(path: string): string {
  return isGenerated(path) ? path : path.replace(/((\.d)?\.[^./]+)?$/, (ending) => `.gen${ending || '.txt'}`);
}

/** @param modules The path of each generated file, by the one that graphql-codegen gave it, without its ending. */
function renamedSpecifier(specifier: string, importer: string, modules: ReadonlyMap<string, string>): string {
  if (!specifier.startsWith('.')) return specifier;
  const [ending = ''] = MODULE_ENDING.exec(specifier) ?? [];
  const stem = specifier.slice(0, specifier.length - ending.length);
  const target = modules.get(posix.join(posix.dirname(importer), stem));
  return target ? stem.replace(/[^/]*$/, () => posix.basename(target).replace(MODULE_ENDING, '')) + ending : specifier;
}

/** JSON has no comments; there the lock alone tells whose file it is. */
function noticeFor(path: string): string {
  if (MODULE_ENDING.test(path)) return `// ${GENERATED_NOTICE}\n`;
  return /\.(graphqls?|gql|ya?ml)$/.test(path) ? `# ${GENERATED_NOTICE}\n` : '';
}

/** Makes `gql/` importable as `<importPath>/contracts/<source>/gql`, and `hooks.ts` as `…/hooks`. */
function withEntryPoint(output: string, files: CodegenFile[], { config, render }: EmitContext): CodegenFile[] {
  const isFolder = output.endsWith('/');
  const mainPath = generatedPath(posix.normalize(isFolder ? `${output}index.ts` : output));
  const main = files.find(({ path }) => path === mainPath && /(?<!\.d)\.tsx?$/.test(path));
  if (!main) return files;

  // The client preset's index leaves out the file with its types, which no other path leads to.
  const barrel = new Module(main.path, config);
  const leftOut = files
    .filter(({ path }) => path !== main.path && /(?<!\.d)\.tsx?$/.test(path))
    .filter(({ path }) => !main.text.includes(posix.basename(path).replace(MODULE_ENDING, '')))
    .map(({ path }) => `export * from ${barrel.specifier(path)};\n`);
  const completed = { ...main, text: `${main.text.trimEnd()}\n${leftOut.join('')}` };

  const path = main.path.replace(/(\/index)?\.gen\.[^/]*$/, '/index.ts');
  const text = render('entry-point.ts', { barrel: new Module(path, config).specifier(main.path) });
  return [...files.map((file) => (file === main ? completed : file)), { key: main.key, path, text }];
}
