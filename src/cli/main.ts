#!/usr/bin/env node
import { enableCompileCache } from 'node:module';

if (parseInt(process.versions.node) < 22) {
  console.error(`nx-data-layer needs Node 22.18 or later, and this is ${process.version}.`);
  process.exit(2);
}

// Before anything else is loaded: compiling the parsers and the formatter is much of a short run.
enableCompileCache();

// Whoever pipes a report into `head` has what they came for.
process.stdout.on('error', () => undefined);

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would be loaded before the cache is on
const { run } = require('./run.js') as typeof import('./run.js');

run(process.argv.slice(2), process.cwd()).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    console.error('nx-data-layer failed through a fault of its own. Please report it with this trace:\n', error);
    process.exitCode = 2;
  },
);
