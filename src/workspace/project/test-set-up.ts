import { stringLiteral } from '../../emit/code/escape.js';
import { bracketed } from '../../emit/code/layout.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { Workspace } from '../workspace.js';
import { cachedCommand, NO_SET_UP, viaRoot, type Library, type ToolSetUp } from './library.js';

const JEST_PRESETS = ['jest.preset.js', 'jest.preset.cjs'];

const ONE_GRAPHQL = `
  // Vite would take graphql's ES modules and Node its CommonJS ones, whose errors are of another class.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },`;

export function testSetUp(workspace: Workspace, library: Library): ToolSetUp {
  if (library.testRunner === 'jest') {
    return {
      files: { 'jest.config.cjs': jestConfig(workspace, library) },
      targets: workspace.infersWith('@nx/jest/plugin') ? {} : { test: cachedCommand('jest') },
      packages: ['jest', '@types/jest', '@swc/jest'],
    };
  }
  if (library.testRunner === 'vitest') {
    return {
      files: { 'vitest.config.mts': vitestConfig(library) },
      targets: workspace.infersWith('@nx/vitest') ? {} : { test: cachedCommand('vitest run') },
      packages: ['vitest'],
    };
  }
  return NO_SET_UP;
}

function jestConfig(workspace: Workspace, { name, root, framework, importExtension }: Library): string {
  // Nx's preset finds the workspace's other libraries, and fails without ts-jest even where that is not used.
  const preset = workspace.usesAny('ts-jest') ? JEST_PRESETS.find((file) => workspace.has(file)) : undefined;
  const { jest } = FRAMEWORKS[framework];
  const settings = [
    `displayName: ${stringLiteral(name)}`,
    ...(preset ? [`preset: ${stringLiteral(viaRoot(root, preset))}`] : []),
    "testEnvironment: 'node'",
    "roots: ['<rootDir>/src']",
    String.raw`transform: { '\\.(tsx?|mjs)$': ['@swc/jest', swc] }`,
    ...(jest.settings ?? []),
    ...(importExtension === 'js' ? [String.raw`moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' }`] : []),
  ];
  const compiler = [
    "target: 'es2022'",
    `parser: { ${["syntax: 'typescript'", ...(jest.parser ?? [])].join(', ')} }`,
    ...(jest.compiler ?? []),
  ];
  return `// SWC only strips the types, which keeps a large library's tests quick. The typecheck target checks them.
const swc = { swcrc: false, jsc: ${bracketed('{', compiler, '}')} };

module.exports = ${bracketed('{', settings, '}')};
`;
}

function vitestConfig({ name, isServer }: Library): string {
  return `import { defineConfig } from 'vitest/config';

export default defineConfig({${isServer ? ONE_GRAPHQL : ''}
  test: {
    name: ${stringLiteral(name)},
    watch: false,
    globals: true,
    environment: 'node',
    include: ['src/**/*.{spec,test}.{ts,tsx}'],
  },
});
`;
}
