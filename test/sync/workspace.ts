import { buildSync } from 'esbuild';
import { appendFileSync, cpSync, existsSync, globSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { Disk } from '../../src/base/disk.js';
import { packageRoot } from '../../src/base/package-root.js';
import { run } from '../../src/cli/run.js';
import { readCase, scratchFolder, writeFiles, type FileContents } from '../support/library.js';

export const BEFORE = readCase('openapi/spec-change/before.yaml').toString();
export const AFTER = readCase('openapi/spec-change/after.yaml').toString();

export const LIBRARY = 'libs/data';
export const CONFIG = `${LIBRARY}/data-layer.json`;
export const LOCK = `${LIBRARY}/data-layer.lock`;
export const BASKET = `${LIBRARY}/src/lib/contracts/shop/schemas/basket.gen.ts`;
export const COUPONS = `${LIBRARY}/src/lib/repositories/coupons`;

export function configText(settings: object = {}, source: object = {}): string {
  const shop = { schema: '../../api/shop.yaml', repositories: 'all', ...source };
  return JSON.stringify({ version: 1, format: false, testRunner: 'none', sources: { shop }, ...settings }, null, 2);
}

/** A workspace outside the checkout, so that none of the checkout's settings reach it. */
export class Workspace {
  readonly root: string;

  constructor(files: FileContents = {}) {
    this.root = scratchFolder({ 'nx.json': '{}', 'api/shop.yaml': BEFORE, [CONFIG]: configText(), ...files }, tmpdir());
  }

  static async synced(files?: FileContents): Promise<Workspace> {
    const workspace = new Workspace(files);
    expect(await workspace.run('sync')).toMatchObject({ code: 0, stderr: '' });
    return workspace;
  }

  get disk(): Disk {
    return new Disk(this.root);
  }

  copy(): Workspace {
    const copy = new Workspace();
    cpSync(this.root, copy.root, { recursive: true });
    return copy;
  }

  /** The command line, in this process. Progress lines are left out, since they depend on the machine's load. */
  async run(...args: string[]) {
    const output = { stdout: '', stderr: '' };
    const stream = (name: keyof typeof output) => ({ write: (text: string) => (output[name] += text) });
    const code = await run(args, this.root, { stdout: stream('stdout'), stderr: stream('stderr') });
    return { code, stdout: output.stdout, stderr: output.stderr.replace(/^.*…\n/gm, '') };
  }

  async check(...args: string[]) {
    return JSON.parse((await this.run('check', '--reporter=json', ...args)).stdout);
  }

  /** The reason for each drifted file. */
  async drift(): Promise<Record<string, string>> {
    const { files, errors } = await this.check();
    expect(errors).toEqual([]);
    return Object.fromEntries(files.map(({ path, reason }: { path: string; reason: string }) => [path, reason]));
  }

  path(path: string): string {
    return join(this.root, path);
  }

  read(path: string): string {
    return readFileSync(this.path(path), 'utf8');
  }

  has(path: string): boolean {
    return existsSync(this.path(path));
  }

  write(files: FileContents): void {
    writeFiles(this.root, files);
  }

  edit(path: string, change: (text: string) => string): void {
    this.write({ [path]: change(this.read(path)) });
  }

  append(path: string, text = '// mine\n'): void {
    appendFileSync(this.path(path), text);
  }

  remove(path: string): void {
    rmSync(this.path(path), { recursive: true });
  }

  /** The text of every file under a folder, and `null` for every folder. */
  contents(folder = '.'): Record<string, string | null> {
    const entries = readdirSync(this.path(folder), { recursive: true, withFileTypes: true });
    return Object.fromEntries(
      entries.map((entry) => {
        const path = relative(this.root, join(entry.parentPath, entry.name));
        return [path, entry.isFile() ? this.read(path) : null];
      }),
    );
  }

  /** The texts of the copies that syncs have kept. */
  copies(): (string | null)[] {
    const kept = Object.entries(this.has('tmp') ? this.contents('tmp') : {});
    return kept.filter(([path]) => path.endsWith('.bak')).map(([, text]) => text);
  }
}

/** A copy of the package as it is installed, for tests that need real processes. Gives its folder. */
export function installPlugin(): string {
  const folder = scratchFolder({}, tmpdir());
  for (const path of ['package.json', 'data-layer.schema.json', 'templates', 'runtime']) {
    cpSync(join(packageRoot, path), join(folder, path), { recursive: true });
  }
  symlinkSync(join(packageRoot, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const entryPoints = globSync('{src,runtime}/**/*.ts', { cwd: packageRoot }).filter(
    (path) => !path.endsWith('.spec.ts'),
  );
  buildSync({ absWorkingDir: packageRoot, entryPoints, outdir: join(folder, 'dist'), format: 'cjs', platform: 'node' });
  return folder;
}
