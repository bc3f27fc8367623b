// Imported first, so that it runs before any other module is loaded.
import { enableCompileCache } from 'node:module';

// Node 20 and the first releases of 22 lack it.
if (typeof enableCompileCache !== 'function') {
  console.error(`nx-data-layer needs Node 22.18 or later, and this is ${process.version}.`);
  process.exit(2);
}

// Compiling the parsers and the formatter is much of a short run.
enableCompileCache();

// A closed pipe, as in `nx-data-layer check | head`, is no failure.
process.stdout.on('error', () => undefined);
