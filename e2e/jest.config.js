const { transform, moduleNameMapper } = require('../jest.config.js');

/** @type {import('jest').Config} */
module.exports = {
  transform,
  moduleNameMapper,
  testMatch: ['**/*.e2e.ts'],
  // The workers only wait for the commands that they start.
  maxWorkers: 2,
  testTimeout: 600_000,
  verbose: true,
};
