// A package manager may install openapi-typescript beside the workspace's TypeScript, which can be any version, while
// the plugin has its own. The syntax nodes of one version mean something else to another, so the library is loaded here
// with the plugin's copy in place of the one that Node would find for it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { GlobalContext } from 'openapi-typescript';
import ts from 'typescript';

const loaded = new Map<string, object>();

/** The exports of one of the library's CommonJS files. Other packages are required as usual. */
function load(file: string): object {
  const known = loaded.get(file);
  if (known) return known;
  const module = { exports: {} };
  loaded.set(file, module.exports);
  const usual = createRequire(file);
  const withOwnTypeScript = (specifier: string): unknown => {
    if (specifier === 'typescript') return ts;
    return specifier.startsWith('.') ? load(usual.resolve(specifier)) : usual(specifier);
  };
  const run = compileFunction(readFileSync(file, 'utf8'), ['exports', 'require', 'module'], { filename: file });
  run(module.exports, withOwnTypeScript, module);
  loaded.set(file, module.exports);
  return module.exports;
}

/** A JSON Schema without references, with two keywords of this plugin that the hooks below read. */
export interface TypeSchema {
  type?: 'null' | 'boolean' | 'string' | 'number' | 'integer' | 'object';
  allOf?: TypeSchema[];
  properties?: Record<string, TypeSchema>;
  required?: string[];
  additionalProperties?: TypeSchema;
  /** A finished type, which is used as it is. */
  node?: ts.TypeNode;
  /** What is printed before a property's type: its comment and its key. */
  commentAndKey?: string;
}

/** What the library reads of its context for such a schema. An option that is left out is off. */
const context = {
  discriminators: { objects: {}, refsHandled: [] },
  injectFooter: [],
  resolve: () => undefined,
  transform: ({ node }: TypeSchema) => node,
  transformProperty: (signature: ts.PropertySignature, { commentAndKey }: TypeSchema) =>
    Object.assign(signature, { commentAndKey }),
} satisfies Partial<Record<keyof GlobalContext, unknown>>;

/** The library's own signature demands its whole context, with the config of a linter that is not loaded. */
interface SchemaObjectModule {
  transformSchemaObjectWithComposition(schema: TypeSchema, options: { path: string; ctx: typeof context }): ts.TypeNode;
}

// The package's entry point also loads a linter and a bundler, which take longer than writing all the types.
const { transformSchemaObjectWithComposition } = load(
  createRequire(__filename).resolve('openapi-typescript/dist/transform/schema-object.cjs'),
) as SchemaObjectModule;

export function toNode(schema: TypeSchema): ts.TypeNode {
  return schema.node ?? transformSchemaObjectWithComposition(schema, { path: '', ctx: context });
}

/** The `type` only makes openapi-typescript call the hook that returns `node`. */
export function fromNode(node: ts.TypeNode): TypeSchema {
  return { type: 'string', node };
}

/** The `commentAndKey` of the schema that a property was made from. */
export function commentAndKeyOf(signature: ts.PropertySignature): string {
  if ('commentAndKey' in signature && typeof signature.commentAndKey === 'string') return signature.commentAndKey;
  throw new Error('openapi-typescript made a property without calling transformProperty.');
}
