import { cpSync, mkdtempSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { run } from './run.js';

export const CHECKOUT = join(__dirname, '../..');
const NOT_IN_A_CLONE = ['.git', '.nx', 'coverage', 'dist', 'node_modules', 'tmp'];

/** A new folder outside the checkout, so that nothing is found in its node_modules by accident. */
export function scratchFolder(name: string): string {
  return mkdtempSync(join(process.env['E2E_FOLDER'] ?? realpathSync(tmpdir()), `${name}-`));
}

/** The checkout as a clone would have it, uncommitted work included. */
export function copyCheckout(): string {
  const copy = scratchFolder('nx-data-layer');
  for (const name of readdirSync(CHECKOUT)) {
    if (NOT_IN_A_CLONE.includes(name)) continue;
    const filter = (path: string): boolean => basename(path) !== 'node_modules';
    cpSync(join(CHECKOUT, name), join(copy, name), { recursive: true, filter });
  }
  return copy;
}

/** Builds and packs the plugin as `npm publish` would, and gives the tarball. The checkout's own `dist` is left alone. */
export async function packPlugin(): Promise<string> {
  const copy = copyCheckout();
  symlinkSync(join(CHECKOUT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  await run('npm pack', { cwd: copy });
  return join(copy, String(readdirSync(copy).find((name) => name.endsWith('.tgz'))));
}

/** The tarball that `npm run e2e` has packed for all tests. */
export function packedPlugin(): string {
  const tarball = process.env['E2E_TARBALL'];
  if (!tarball) throw new Error('Run the end-to-end tests with npm run e2e, which packs the plugin first.');
  return tarball;
}
