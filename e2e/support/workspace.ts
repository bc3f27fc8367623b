import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHECKOUT, scratchFolder } from './pack.js';
import { run, runFailing, start, type RunOptions, type Running } from './run.js';

/** The newest releases for which all of Nx's own plugins exist. */
export const NX_24 = '24.0.6';
export const NX_23 = '23.3.0';
const PNPM = 'pnpm@12';

/** Texts by path. Anything else is written as JSON. */
export type FileContents = Record<string, unknown>;

export interface WorkspaceOptions {
  nx?: string;
  packageManager?: 'npm' | 'pnpm';
  /** Nx's own packages, such as `@nx/react`. They get the version of Nx. */
  nxPackages?: string[];
  /** Added to package.json. */
  manifest?: { devDependencies?: Record<string, string>; [key: string]: unknown };
  files?: FileContents;
}

/** A workspace outside the checkout, in git, with its packages installed. By default it is as bare as Nx allows. */
export async function createWorkspace(options: WorkspaceOptions = {}): Promise<TestWorkspace> {
  const { nx = NX_24, packageManager = 'npm', nxPackages = [], manifest, files } = options;
  const workspace = new TestWorkspace(
    scratchFolder('workspace'),
    packageManager === 'pnpm' ? [await pnpmFolder()] : [],
  );
  const devDependencies = Object.fromEntries(['nx', ...nxPackages].map((name) => [name, nx]));
  workspace.write({
    'package.json': {
      name: '@acme/source',
      private: true,
      ...manifest,
      devDependencies: { ...devDependencies, ...manifest?.devDependencies },
    },
    'nx.json': {},
    '.gitignore': 'node_modules\n.nx\ndist\nout-tsc\ntmp\n',
    ...files,
  });
  await workspace.run(`git init --initial-branch=main && ${packageManager} install`);
  await workspace.commit();
  return workspace;
}

export async function pnpmFolder(): Promise<string> {
  const folder = scratchFolder('pnpm');
  await run(`npm install --prefix . ${PNPM}`, { cwd: folder });
  return join(folder, 'node_modules/.bin');
}

export class TestWorkspace {
  /** @param tools Folders for the PATH, beside the workspace's own binaries. */
  constructor(
    readonly root: string,
    private readonly tools: string[] = [],
  ) {}

  /** Runs a shell command that has to succeed, and gives its output. */
  run(command: string, env?: RunOptions['env']): Promise<string> {
    return run(command, this.options(env));
  }

  /** Runs a shell command that has to fail, and gives its output. */
  runFailing(command: string, env?: RunOptions['env']): Promise<string> {
    return runFailing(command, this.options(env));
  }

  start(command: string, env?: RunOptions['env']): Running {
    return start(command, this.options(env));
  }

  path(file: string): string {
    return join(this.root, file);
  }

  exists(file: string): boolean {
    return existsSync(this.path(file));
  }

  read(file: string): string {
    return readFileSync(this.path(file), 'utf8');
  }

  readJson<T = Record<string, Record<string, unknown>>>(file: string): T {
    return JSON.parse(this.read(file)) as T;
  }

  write(files: FileContents): void {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  /** Replaces text that has to be there. */
  edit(file: string, from: string | RegExp, to: string): void {
    const text = this.read(file);
    const edited = text.replace(from, to);
    if (edited === text) throw new Error(`${file} does not hold ${from}:\n${text}`);
    this.write({ [file]: edited });
  }

  remove(file: string): void {
    rmSync(this.path(file), { recursive: true });
  }

  /** Copies a file or folder of the checkout: `copy('examples/shop/api', 'api')`. */
  copy(fromCheckout: string, to: string): void {
    cpSync(join(CHECKOUT, fromCheckout), this.path(to), { recursive: true });
  }

  async commit(): Promise<void> {
    const identity = '-c user.name=e2e -c user.email=e2e@example.com -c commit.gpgsign=false';
    await this.run(`git add --all && git ${identity} commit --quiet --allow-empty --no-verify --message=step`);
  }

  /** Goes back to the last commit. */
  async restore(): Promise<void> {
    await this.run('git reset --quiet --hard && git clean --quiet -fd');
  }

  /** A hash of each file, to show what a command has changed. */
  fingerprints(folder = '.'): Record<string, string> {
    const entries = readdirSync(this.path(folder), { withFileTypes: true }).flatMap((entry) => {
      const path = folder === '.' ? entry.name : `${folder}/${entry.name}`;
      if (['node_modules', '.git', '.nx'].includes(entry.name)) return [];
      if (entry.isDirectory()) return Object.entries(this.fingerprints(path));
      return [
        [
          path,
          createHash('sha256')
            .update(readFileSync(this.path(path)))
            .digest('hex'),
        ],
      ];
    });
    return Object.fromEntries(entries);
  }

  private options(env?: RunOptions['env']): RunOptions {
    return { cwd: this.root, env, path: [this.path('node_modules/.bin'), ...this.tools] };
  }
}
