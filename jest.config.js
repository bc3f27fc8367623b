const swc = {
  jsc: { target: 'es2023', parser: { syntax: 'typescript', decorators: true } },
  // ESM-only packages are loaded with a real import(), as in the built plugin.
  module: { type: 'commonjs', ignoreDynamic: true },
};

/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/src', '<rootDir>/test', '<rootDir>/examples'],
  testMatch: ['**/*.spec.ts'],
  testPathIgnorePatterns: ['/fixtures/'],
  transform: { '\\.ts$': ['@swc/jest', swc] },
  moduleNameMapper: {
    '^(\\.{1,2}/.*)\\.js$': '$1',
    '^nx-data-layer/runtime(.*)$': '<rootDir>/runtime$1',
    '^typescript$': require.resolve('./test/support/shared-typescript.cjs'),
  },
  // Jest's default leaves one core idle, which on two cores is half of them.
  maxWorkers: '100%',
  testTimeout: 120_000,
  // A worker needs more than the default half second to free its heap, and Jest would report that as a leak.
  workerGracefulExitTimeout: 10_000,
};
