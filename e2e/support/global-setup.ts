import { packPlugin, scratchFolder } from './pack.js';

export default async function globalSetup(): Promise<void> {
  process.env['E2E_FOLDER'] = scratchFolder('nx-data-layer-e2e');
  process.env['E2E_TARBALL'] ??= await packPlugin();
}
