import { InputError, type Place } from '../../base/diagnostic.js';
import type { SourceContext } from '../../model/model.js';
import type { Node, SpecDocument } from './document.js';
import type { SpecFile } from './files/spec-file.js';
import { SpecFiles } from './files/spec-files.js';
import { childOf, recordOf, textOf } from './node.js';
import { follow } from './reader.js';

/** Reads a source's main file and applies its overlays. Throws an `InputError` where it is no spec of a known version. */
export async function openDocument(context: SourceContext): Promise<SpecDocument> {
  const files = new SpecFiles(context.inputs, context.warn);
  const { file } = findRoot(files, context);
  const openMain = (): SpecFile => files.open(file, () => ({ file }));
  if (context.source.overlays.length > 0)
    (await import('./overlays/index.js')).applyOverlays(openMain(), files, context);
  const { root } = openMain();
  const placeOf = (node: Node): Place => files.placeOf(node);
  const swagger = !('openapi' in recordOf(root));
  const version = versionOf(childOf(root, swagger ? 'swagger' : 'openapi'), placeOf);

  const references = { placeOf, resolve: (ref: string, from: Node) => files.resolve(ref, from) };
  const holder = swagger ? root : follow(childOf(root, 'components'), references);
  const schemas = follow(childOf(holder, swagger ? 'definitions' : 'schemas'), references);
  const resolve = (ref: string, from: Node): Node =>
    // Discriminator mappings, and early Swagger, name a schema without the way to it.
    Object.hasOwn(recordOf(schemas), ref) && !/\.(json|ya?ml)$/i.test(ref)
      ? childOf(schemas, ref)
      : files.resolve(ref, from);
  return { version, swagger, root, schemas, resolve, placeOf };
}

/** A glob may match a spec's parts too; the main file is the one that states a version. */
function findRoot(files: SpecFiles, { config, source, inputs }: SourceContext): Node {
  const namedAt = (): Place => config.placeOf('sources', source.name, 'schema');
  const matches = inputs.glob(source.schema);
  const all = (matches.length > 0 ? matches : source.schema).map((path) => files.open(path, namedAt).root);
  const [root, other] = all.filter((node) => 'openapi' in recordOf(node) || 'swagger' in recordOf(node));
  if (root && other) {
    const cause = `Both ${root.file} and ${other.file} are OpenAPI documents.`;
    throw new InputError({ ...namedAt(), cause, remedy: 'Name the main file only, or give each a source of its own.' });
  }
  if (root) return root;
  throw new InputError({
    ...(all[0] ? files.placeOf(all[0]) : namedAt()),
    cause: 'This is not an OpenAPI document: it has neither an "openapi" nor a "swagger" field.',
    remedy: 'Name the main file of the spec, which starts with a line such as "openapi: 3.1.0".',
  });
}

function versionOf(stated: Node, placeOf: (node: Node) => Place): SpecDocument['version'] {
  const [, major, minor = '0'] = /^v?(\d+)(?:\.(\d+))?(?:[.-]|$)/.exec(textOf(stated)?.trim() ?? '') ?? [];
  const version = `${stated.pointer.slice(1)} ${major}.${minor}`;
  if (version === 'swagger 2.0' || version === 'openapi 3.0') return '3.0';
  if (version === 'openapi 3.1') return '3.1';
  if (version === 'openapi 3.2') return '3.2';
  throw new InputError({
    ...placeOf(stated),
    cause: `The version ${JSON.stringify(stated.value)} is not supported.`,
    remedy: 'Use "swagger": "2.0", or "openapi" with 3.0, 3.1 or 3.2.',
  });
}
