import { rmSync } from 'node:fs';

export default function globalTeardown(): void {
  const folder = String(process.env['E2E_FOLDER']);
  if (process.env['E2E_KEEP']) console.log(`The workspaces are kept in ${folder}.`);
  else rmSync(folder, { recursive: true, force: true });
}
