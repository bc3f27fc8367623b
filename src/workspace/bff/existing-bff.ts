import { posix } from 'node:path';
import { GraphQLError, Kind, parse } from 'graphql';
import { decodeText } from '../../base/decode.js';
import { ignoreWarnings, InputError } from '../../base/diagnostic.js';
import type { FileSystem } from '../../base/file-system.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import type { ExistingBff } from '../../bff/plan/index.js';
import { readConfig } from '../../config/parse-config.js';
import { buildModel } from '../../sync/build-model.js';
import { SCHEMA_FILE } from './bff-config.js';

export const NO_BFF: ExistingBff = { typeNames: new Set(), rootFields: new Set(), operations: new Set() };

export async function readExistingBff(files: FileSystem, root: string, source: string): Promise<ExistingBff> {
  const definitions = definitionsIn(files, posix.join(root, SCHEMA_FILE));
  const roots = definitions
    .filter((node) => node.kind === Kind.OBJECT_TYPE_DEFINITION || node.kind === Kind.OBJECT_TYPE_EXTENSION)
    .filter(({ name }) => name.value === 'Query' || name.value === 'Mutation');
  const { sources } = await buildModel(readConfig(files, root), new RecordedInputs(files), ignoreWarnings);
  return {
    typeNames: new Set(definitions.flatMap((node) => ('name' in node && node.name ? [node.name.value] : []))),
    rootFields: new Set(roots.flatMap(({ fields = [] }) => fields.map(({ name }) => name.value))),
    operations: new Set(sources.find(({ name }) => name === source)?.operations.map(({ name }) => name)),
  };
}

function definitionsIn(files: FileSystem, file: string): ReturnType<typeof parse>['definitions'] {
  const bytes = files.read(file);
  if (!bytes)
    throw new InputError({ file, cause: "The BFF's schema is not there.", remedy: 'Move it back, to add to it.' });
  try {
    return parse(decodeText(bytes, file)).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    throw new InputError({
      file,
      ...error.locations?.[0],
      cause: error.message,
      remedy: 'Fix it, and run the generator again.',
    });
  }
}
