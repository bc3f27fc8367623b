import { posix } from 'node:path';
import { codegenModulesOf, isLocalModule } from '../../../base/codegen-packages.js';
import { isContainer, isRecord } from '../../../base/json.js';
import { isCodegenModuleInstalled } from '../../../sources/graphql/codegen/modules.js';
import { keptScalarsOf, relativeModule } from './scalars.js';
import type { Output, Report, CodegenConfig } from './codegen-config.js';

const CARRIED_KEYS = new Set(['preset', 'presetConfig', 'plugins', 'config', 'schema', 'documents']);
const RELATIVE_PATH = /(^|['"])\.\.?\//;

interface Destination {
  /** Absolute. */
  workspaceRoot: string;
  library: string;
}

/** The entries of `codegen` for the outputs that give the same code in another folder, with the output of each. */
export function codegenOf(
  outputs: readonly Output[],
  codegen: CodegenConfig,
  destination: Destination,
  report: Report,
): Map<string, { output: Output; entry: object }> {
  const entries = new Map<string, { output: Output; entry: object }>();
  for (const output of outputs) {
    const { path, written } = output;
    const key = written.preset && !posix.extname(path) ? `${posix.basename(path)}/` : keyOfFile(path);
    const config = configOf(output);
    const obstacle = entries.has(key) ? `another output is called ${key}` : obstacleTo(output, config, destination);
    if (obstacle) {
      report(`The output ${path} was left out, since ${obstacle}.`, 'Keep running graphql-codegen for it.');
      continue;
    }
    for (const name of Object.keys(written).filter((each) => !CARRIED_KEYS.has(each))) {
      report(`"${name}" of the output ${path} was left out.`, 'A sync formats and writes the files itself.');
    }
    const moved = (name: string): string =>
      isLocalModule(name) ? relativeModule(destination.library, codegen.resolve(name)) : name;
    const plugins = written.plugins?.map((plugin) =>
      typeof plugin === 'string'
        ? moved(plugin)
        : Object.fromEntries(Object.entries(plugin).map(([name, settings]) => [moved(name), settings])),
    );
    const entry = {
      preset: typeof written.preset === 'string' ? moved(written.preset) : undefined,
      presetConfig: written.presetConfig,
      plugins: plugins?.length ? plugins : undefined,
      config: Object.keys(config).length > 0 ? config : undefined,
    };
    entries.set(key, { output, entry });
  }
  return entries;
}

/** The contracts folder has an index of its own. */
function keyOfFile(path: string): string {
  return posix.basename(path).replace(/^index\./, 'generated.');
}

function configOf(output: Output): Record<string, unknown> {
  const others = Object.entries(output.config).filter(([name]) => name !== 'scalars');
  const scalars = keptScalarsOf(output);
  return { ...Object.fromEntries(others), ...(Object.keys(scalars).length > 0 && { scalars }) };
}

function obstacleTo({ written }: Output, config: object, { workspaceRoot, library }: Destination): string | undefined {
  const { preset, presetConfig, plugins = [], documentTransforms } = written;
  const settings = valuesIn([presetConfig, config, plugins.filter(isRecord).map(Object.values)]);
  if (typeof preset === 'object' || documentTransforms || settings.some(isCode)) return 'its settings hold code';
  if (preset?.includes('near-operation-file')) return 'it writes beside each document';
  if (settings.some((value) => typeof value === 'string' && RELATIVE_PATH.test(value))) {
    return 'its settings hold a relative path';
  }
  const missing = codegenModulesOf({ preset, plugins }).find(
    (name) => !isLocalModule(name) && !isCodegenModuleInstalled(name, { workspaceRoot, root: library }),
  );
  return missing && `${missing} is not installed where the library can load it`;
}

function valuesIn(value: unknown): unknown[] {
  return isContainer(value) && !isCode(value) ? Object.values(value).flatMap(valuesIn) : [value];
}

function isCode(value: unknown): boolean {
  return typeof value === 'function' || Object.prototype.toString.call(value) === '[object RegExp]';
}
