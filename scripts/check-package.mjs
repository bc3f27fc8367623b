// Packs the plugin, and checks the tarball's manifest and types as a user's tools would read them.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

// A pattern in `exports` names no entry point by itself.
const RUNTIME = ['core', 'http', 'graphql', 'angular', 'react', 'vue', 'testing'].map((name) => `./runtime/${name}`);

const run = (command, ...args) => execFileSync(command, args, { stdio: 'inherit' });
const folder = mkdtempSync(join(tmpdir(), 'nx-data-layer-pack-'));
try {
  run('npm', 'pack', '--loglevel=error', '--pack-destination', folder);
  const tarball = join(folder, readdirSync(folder)[0]);
  run('publint', 'run', tarball, '--strict');
  run('attw', tarball, '--include-entrypoints', ...RUNTIME);
} finally {
  rmSync(folder, { recursive: true });
}
