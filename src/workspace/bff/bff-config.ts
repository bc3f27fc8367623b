// The data-layer.json of the BFF itself.
import { posix } from 'node:path';
import { type FileSystem, relativeTo } from '../../base/file-system.js';
import { mapPattern } from '../../base/glob.js';
import { JsonFile, writeJson } from '../../base/json-file.js';
import { SERVED_SOURCE } from '../../bff/emit/bff-module.js';
import type { Config, SourceConfig } from '../../config/config.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import type { WrittenConfig, WrittenSource } from '../../config/written-config.js';
import type { OperationSummary } from '../../model/operation.js';
import { configSchemaPath, type Library } from '../project/library.js';

export const SCHEMA_FILE = 'schema.graphql';

/** What the BFF's data layer shares with the app's. Dates stay text on their way through, and no interceptor runs twice. */
const SHARED_KEYS = ['builtBy', 'pull', 'rename', 'reads', 'pagination', 'int64'] as const;

const SERVED: WrittenSource = {
  schema: SCHEMA_FILE,
  derive: false,
  codegen: {
    'resolvers.ts': {
      plugins: [{ add: { content: '/* eslint-disable */' } }, 'typescript', 'typescript-resolvers'],
      config: {
        namingConvention: 'keep',
        enumsAsTypes: true,
        contextType: 'unknown',
        scalars: { DateTime: 'string', SafeInt: 'number', BigInt: 'bigint', JSON: 'unknown' },
      },
    },
  },
};

/** @param written The source as the app's config has it. */
export function createBffConfig(
  files: FileSystem,
  bff: Library,
  app: Config,
  source: SourceConfig,
  written: WrittenSource,
): void {
  const pathsOf = (paths: string[]): string | string[] => {
    const relative = paths.map((pattern) => mapPattern(pattern, (path) => relativeTo(bff.root, path)));
    return relative.length === 1 ? (relative[0] ?? '') : relative;
  };
  writeJson(files, posix.join(bff.root, CONFIG_FILE), {
    $schema: configSchemaPath(bff.root),
    version: app.version,
    runtime: bff.runtime,
    format: app.format,
    testRunner: 'none',
    importExtension: bff.importExtension,
    sources: {
      [source.name]: {
        schema: pathsOf(source.schema),
        ...(source.overlays.length > 0 && { overlays: pathsOf(source.overlays) }),
        ...Object.fromEntries(SHARED_KEYS.map((key) => [key, written[key]])),
      },
      [SERVED_SOURCE]: SERVED,
    },
  });
}

/** Binds each operation under its own method name, in a repository named after its group. */
export function addOperations(
  config: JsonFile<WrittenConfig>,
  source: string,
  operations: readonly OperationSummary[],
): void {
  for (const { group, methodName, name } of operations)
    config.set(['repositories', group, 'methods', methodName], `${source}:${name}`);
}
