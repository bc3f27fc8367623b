import { InputError, type Diagnostic, type Warning } from '../../src/base/diagnostic.js';
import { Disk } from '../../src/base/disk.js';
import { RecordedInputs } from '../../src/base/recorded-inputs.js';
import { parseConfig } from '../../src/config/parse-config.js';
import type { HttpSource } from '../../src/model/model.js';
import { resolveShape } from '../../src/model/shapes.js';
import type { Shape } from '../../src/model/shape.js';
import { openOpenApiSource } from '../../src/sources/openapi/index.js';
import { type FileContents, scratchFolder } from './library.js';

export const DONE = { 204: { description: 'Done' } };

export interface Reading {
  /** Beside the spec. */
  files?: FileContents;
  /** Settings of the source. */
  source?: object;
  /** Method names. Without them the source takes everything. */
  select?: string[];
  /** Of data-layer.json; 1 by default. */
  version?: number;
}

/** Reads a spec into the model: a text as api.yaml, or an object, OpenAPI 3.0 unless it says otherwise, as api.json. */
export async function readSpec(spec: string | object, { files, source, select, version = 1 }: Reading = {}) {
  const [schema, text] =
    typeof spec === 'string'
      ? ['api.yaml', spec]
      : ['api.json', JSON.stringify({ ...('swagger' in spec ? {} : { openapi: '3.0.3' }), ...spec }, null, 2)];
  const folder = scratchFolder({ [schema]: text, ...files });
  const settings = { schema, ...(!select && { repositories: 'all' }), ...source };
  const config = parseConfig(JSON.stringify({ version, sources: { api: settings } }, null, 2), '.');
  const warnings: Warning[] = [];
  const inputs = new RecordedInputs(new Disk(folder));
  const opened = await openOpenApiSource({ config, source: config.sources[0]!, inputs, warn: (w) => warnings.push(w) });
  const model = (await opened.build(new Set(select ?? opened.operations.map(({ name }) => name)))) as HttpSource;
  const resolve = (shape: Shape | undefined) => shape && resolveShape(shape, model.definitions);
  const operation = model.operations[0]!;
  const args = resolve(operation?.args);
  return {
    ...model,
    warnings,
    filesRead: [...inputs.read.keys()],
    resolve,
    /** The first by name. */
    operation,
    /** That operation's arguments, by name. */
    args: Object.fromEntries(args?.kind === 'object' ? args.properties.map((each) => [each.name, each]) : []),
  };
}

/** A spec with one operation, `call`. */
export function specOf(operation: object, rest: object = {}, route = 'post /things'): object {
  const [method = '', path = ''] = route.split(' ');
  return { paths: { [path]: { [method]: { operationId: 'call', responses: DONE, ...operation } } }, ...rest };
}

/** Why a spec is refused. */
export async function refusalOf(spec: string | object, reading?: Reading): Promise<Diagnostic> {
  try {
    await readSpec(spec, reading);
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics[0]!;
    throw error;
  }
  throw new Error('The spec was accepted.');
}
