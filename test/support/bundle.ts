import { buildSync, stop } from 'esbuild';

// Each test file loads esbuild anew, which starts a thread and a process. Left running, they hold up the worker's exit.
if (typeof afterAll === 'function') afterAll(() => stop());

/** Under Jest, it uses the test's own module registry. */
export const loadPackage: (name: string) => unknown = require;

/** The merged exports of these files, from one bundle. Packages stay outside it, and come from `load`. */
export function loadBundle<Exports>(folder: string, entries: string[], load = loadPackage): Exports {
  const parts = entries.map((entry) => `...require(${JSON.stringify(`./${entry}`)})`);
  const { outputFiles } = buildSync({
    stdin: { contents: `module.exports = { ${parts.join(', ')} };`, resolveDir: folder },
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    jsx: 'automatic',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    logLevel: 'silent',
    write: false,
  });
  // Evaluated in the test's own realm and with its module registry, so that `instanceof` holds across the two.
  const bundle = { exports: {} as Exports };
  new Function('module', 'require', outputFiles[0]?.text ?? '')(bundle, load);
  return bundle.exports;
}
