// Packs the plugin once, and runs the end-to-end tests against that tarball. Arguments go to Jest.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, packPlugin, scratchFolder } from './support/pack.js';

async function main(): Promise<void> {
  const folder = scratchFolder('nx-data-layer-e2e');
  process.env['E2E_FOLDER'] = folder;
  try {
    process.env['E2E_TARBALL'] ??= await packPlugin();
    const jest = [join(CHECKOUT, 'node_modules/jest/bin/jest.js'), '--config', join(__dirname, 'jest.config.js')];
    const flags = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'];
    const { status } = spawnSync(process.execPath, [...flags, ...jest, ...process.argv.slice(2)], { stdio: 'inherit' });
    process.exitCode = status ?? 1;
  } finally {
    if (process.env['E2E_KEEP']) console.log(`The workspaces are kept in ${folder}.`);
    else rmSync(folder, { recursive: true, force: true });
  }
}

void main();
