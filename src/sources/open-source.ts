import { InputError } from '../base/diagnostic.js';
import { isGlob } from '../base/glob.js';
import type { OpenedSource, Source, SourceContext } from '../model/model.js';
import { mayBeBrokenGraphql, notASchema, protocolOf } from './protocol-of.js';

/** Reads a source as far as its list of operations. Only the reader of its protocol is loaded. */
export async function openSource(context: SourceContext): Promise<OpenedSource> {
  if (protocolOfSource(context) === 'http') return (await import('./openapi/index.js')).openOpenApiSource(context);
  const { config, source } = context;
  if (source.overlays.length > 0) {
    throw new InputError({
      ...config.placeOf('sources', source.name, 'overlays'),
      cause: 'Overlays correct OpenAPI documents, and this source is a GraphQL schema.',
      remedy: 'Remove the key. To add to the schema, list a file with "extend type" under "schema".',
    });
  }
  return (await import('./graphql/index.js')).openGraphqlSource(context);
}

export function protocolOfSource({ config, source, inputs }: SourceContext): Source['protocol'] {
  const namedAt = config.placeOf('sources', source.name, 'schema');
  const paths = inputs.glob(source.schema);
  if (source.builtBy !== undefined && paths.length === 0) {
    const cause = `${source.schema.map((pattern) => JSON.stringify(pattern)).join(' or ')} has not been built.`;
    throw new InputError({ ...namedAt, cause, remedy: `Run nx run ${source.builtBy}, which should write it.` });
  }
  for (const pattern of source.schema) {
    if (pattern.startsWith('!') || isGlob(pattern) || paths.includes(pattern)) continue;
    if (source.pull) {
      const cause = `${JSON.stringify(pattern)} has not been fetched yet.`;
      throw new InputError({ ...namedAt, cause, remedy: 'Run pull-schema, or nx-data-layer pull.' });
    }
    // Throws, with the reason why the file cannot be read.
    inputs.text(pattern, namedAt);
  }

  let firstFault: InputError | undefined;
  for (const path of paths) {
    const text = inputs.text(path, namedAt);
    const protocol = protocolOf(text) ?? (mayBeBrokenGraphql(text, path) ? 'graphql' : undefined);
    if (protocol) return protocol;
    firstFault ??= notASchema(text, path);
  }
  const cause = `No file matches ${source.schema.map((pattern) => JSON.stringify(pattern)).join(' or ')}.`;
  throw (
    firstFault ?? new InputError({ ...namedAt, cause, remedy: 'Correct the pattern, which is relative to this file.' })
  );
}
