import { globSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { packageRoot } from '../../src/base/package-root.js';

const FIXTURE = join(packageRoot, 'test/fixtures/released-0.1.0');

/** The user's files of the library that release 0.1.0 wrote, and its lock, by their paths in the library. */
export function releasedOwnFiles(): Record<string, string> {
  const folder = join(FIXTURE, 'library');
  const paths = globSync('**/*', { cwd: folder }).filter((path) => statSync(join(folder, path)).isFile());
  return Object.fromEntries(
    paths.map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path), 'utf8')]),
  );
}

export function releasedLibrary(folder = '.'): Record<string, string> {
  const generated = JSON.parse(gunzipSync(readFileSync(join(FIXTURE, 'generated.json.gz'))).toString());
  const files: Record<string, string> = { ...generated, ...releasedOwnFiles(), 'package.json': '{ "type": "module" }' };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [join(folder, path), text]));
}
