#!/usr/bin/env node
import './prepare-process.js';
import { run } from './run.js';

run(process.argv.slice(2), process.cwd()).then(
  (exitCode) => {
    process.exitCode = exitCode;
  },
  (error: unknown) => {
    console.error('nx-data-layer failed with an internal error. Please report it with this trace:\n', error);
    process.exitCode = 2;
  },
);
