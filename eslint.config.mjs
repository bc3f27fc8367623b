import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Each layer of the plugin, and the layers it may import. */
const pluginLayers = {
  base: [],
  config: ['base'],
  model: ['base', 'config'],
  sources: ['base', 'config', 'model'],
  emit: ['base', 'config', 'model'],
  frameworks: ['base', 'config', 'model', 'emit'],
  usage: ['base', 'emit'],
  sync: ['base', 'config', 'model', 'sources', 'emit', 'frameworks', 'usage'],
  verify: ['base', 'config', 'model', 'sources', 'emit', 'sync'],
  upgrade: ['base', 'config', 'model', 'sources', 'emit', 'sync'],
  bff: ['base', 'config', 'model', 'emit'],
  cli: ['base', 'config', 'model', 'sync', 'verify', 'usage', 'upgrade'],
  workspace: ['base', 'config', 'model', 'sources', 'emit', 'frameworks', 'sync', 'usage', 'upgrade', 'bff'],
};

/** The same for the runtime that is copied into a library. */
const runtimeLayers = {
  core: [],
  http: ['core'],
  graphql: ['core'],
  angular: ['core', 'http', 'graphql'],
  query: ['core'],
  react: ['core', 'query'],
  vue: ['core', 'query'],
  testing: ['core', 'http', 'graphql', 'angular', 'query', 'react'],
};

function oneWayImports(root, layers) {
  return Object.entries(layers).map(([layer, allowed]) => {
    const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
    const pattern = {
      regex: `^(\\.\\./)+(${[...forbidden, 'generators', 'executors'].join('|')})/`,
      message: `${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
    };
    return {
      files: [`${root}/${layer}/**/*.{ts,tsx}`],
      ignores: ['**/*.spec.ts'],
      rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
    };
  });
}

export default defineConfig(
  { ignores: ['dist', '**/tmp', 'coverage', '**/node_modules', '.nx'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { module: 'writable', require: 'readonly', process: 'readonly', console: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{src,generators,executors,migrations,runtime}/**/*.{ts,tsx}'],
    ignores: ['**/*.spec.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  oneWayImports('src', pluginLayers),
  oneWayImports('runtime', runtimeLayers),
);
