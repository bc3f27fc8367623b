import { posix } from 'node:path';
import { isRecord } from '../../../base/json.js';
import type { ScalarMapping } from '../../../config/config.js';
import type { WrittenScalar } from '../../../config/written-config.js';
import { writtenPath } from '../schema-option.js';
import type { Output, Report, CodegenConfig } from './codegen-config.js';

const BUILT_IN_SCALARS = new Set(['ID', 'String', 'Boolean', 'Int', 'Float']);
const MAPPINGS = new Map<string, ScalarMapping>([
  ['string', 'string'],
  ['number', 'number'],
  ['boolean', 'boolean'],
  ['unknown', 'unknown'],
  ['any', 'unknown'],
  ['Date', 'Date'],
  ['bigint', 'bigint'],
  ['File', 'File'],
  ['Blob', 'File'],
]);
const IMPORTED_TYPE = /^(?<module>[^#]+)#(?<name>(?!default\b)[A-Za-z_$][\w$]*)(?: as \w+)?$/;

/**
 * The entries of `scalars` for those of the outputs' `config.scalars`.
 * @param guesses What the scalars are taken to be on the wire.
 */
export function scalarsOf(
  outputs: readonly Output[],
  guesses: Readonly<Record<string, WrittenScalar>>,
  codegen: CodegenConfig,
  library: string,
  report: Report,
): Record<string, WrittenScalar> {
  const uses = outputs.flatMap((output) => scalarEntriesOf(output).map(([name, type]) => ({ name, type, output })));
  const scalars = [...Map.groupBy(uses, ({ name }) => name)].flatMap(([name, [first, ...others]]) => {
    if (!first) return [];
    const { input, output = input } = isRecord(first.type) ? first.type : { input: first.type };
    const text = String(output);
    if (BUILT_IN_SCALARS.has(name)) {
      const isUsual = name === 'ID' && text === 'string';
      if (!isUsual) report(`The type of the built-in scalar ${name} was left out.`, 'Repositories use the usual one.');
      return [];
    }
    const scalar = MAPPINGS.get(text) ?? ownType(text, first.output, guesses[name], codegen, library);
    if (scalar === undefined) {
      const remedy = 'Export that type from a module, and name it under "scalars" as "module#Name".';
      report(`The type ${text} of the scalar ${name} was left out.`, remedy);
      return [];
    }
    const isAmbiguous = others.some(({ type }) => JSON.stringify(type) !== JSON.stringify(first.type));
    if (isAmbiguous || (input !== undefined && input !== output)) {
      report(`The scalar ${name} has several types.`, `Repositories take it as ${text} in both directions.`);
    }
    if (scalar === 'Date' || scalar === 'bigint') {
      const remedy = 'Make it "string" under "scalars" to get the values as they are sent.';
      report(`Repositories convert each ${name} to a ${scalar}, where graphql-codegen only typed it so.`, remedy);
    }
    return [[name, scalar] as const];
  });
  return Object.fromEntries(scalars);
}

/** Those that an output has to keep, since the source's `scalars` would give it other types than it has today. */
export function keptScalarsOf(output: Output): Record<string, unknown> {
  const kept = scalarEntriesOf(output).filter(
    ([name, type]) => BUILT_IN_SCALARS.has(name) || !(isWireType(type) || IMPORTED_TYPE.test(String(type))),
  );
  return Object.fromEntries(kept);
}

function isWireType(type: unknown): type is 'string' | 'number' | 'boolean' {
  return type === 'string' || type === 'number' || type === 'boolean';
}

function scalarEntriesOf({ config, written }: Output): [string, unknown][] {
  const pluginConfigs = (written.plugins ?? []).flatMap((plugin) => (isRecord(plugin) ? Object.values(plugin) : []));
  return [config, ...pluginConfigs].flatMap((each) =>
    isRecord(each) && isRecord(each['scalars']) ? Object.entries(each['scalars']) : [],
  );
}

function ownType(
  text: string,
  { path }: Output,
  guess: WrittenScalar | undefined,
  codegen: CodegenConfig,
  library: string,
): WrittenScalar | undefined {
  const { module, name } = IMPORTED_TYPE.exec(text)?.groups ?? {};
  if (module === undefined) return undefined;
  // A relative module is written into the output as it is.
  const folder = path.endsWith('/') ? path : posix.dirname(path);
  const from = module.startsWith('.') ? relativeModule(library, codegen.resolve(posix.join(folder, module))) : module;
  const type = `${from}#${name}` as const;
  return isWireType(guess) ? { type, wire: guess } : type;
}

/** A file of the workspace as data-layer.json tells it from a package. */
export function relativeModule(library: string, file: string): string {
  return writtenPath(library, file).replace(/^(?!\.\.\/)/, './');
}
