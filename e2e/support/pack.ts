import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './run.js';

export const CHECKOUT = join(__dirname, '../..');

/** A new folder outside the checkout, so that nothing is found in its node_modules by accident. */
export function scratchFolder(name: string): string {
  return mkdtempSync(join(process.env['E2E_FOLDER'] ?? realpathSync(tmpdir()), `${name}-`));
}

/** The checkout as a clone would have it, uncommitted work included. */
export async function copyCheckout(): Promise<string> {
  const copy = scratchFolder('nx-data-layer');
  const listing = await run('git ls-files -z --cached --others --exclude-standard', { cwd: CHECKOUT });
  for (const path of listing.split('\0')) {
    if (path !== '' && existsSync(join(CHECKOUT, path))) cpSync(join(CHECKOUT, path), join(copy, path));
  }
  return copy;
}

/** Builds and packs the plugin as `npm publish` would, and gives the tarball. The checkout's own `dist` is left alone. */
export async function packPlugin(): Promise<string> {
  const copy = await copyCheckout();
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
