// A package manager may install openapi-typescript beside the workspace's TypeScript, which can be any version, while
// the plugin has its own. The syntax nodes of one version mean something else to another, so the library is loaded here
// with the plugin's copy in place of the one that Node would find for it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as OpenApiTypeScript from 'openapi-typescript';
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

// The package's entry point also loads a linter and a bundler, which take longer than writing all the types.
export const { transformSchemaObjectWithComposition } = load(
  createRequire(__filename).resolve('openapi-typescript/dist/transform/schema-object.cjs'),
) as Pick<typeof OpenApiTypeScript, 'transformSchemaObjectWithComposition'>;
