import { readFileSync } from 'node:fs';
import { GITHUB } from '../../conformance/inputs.js';
import type { MethodUsage } from '../../src/sync/report/usage.js';
import { type FileContents, writeFiles } from '../../test/support/library.js';
import { BARE, binOf, CLI } from '../contenders.js';
import { race, runOnce } from '../measure.js';
import { cpuRow, memoryRow, type Scenario, timeRow } from '../scenario.js';
import { workspace } from '../scratch.js';

const PROJECTS = 50;
const FILES = 5000;
/** Every fifth file calls the library. */
const FILES_PER_CALLER = 5;
const LIBRARY = 'libs/github';

export const usage: Scenario = {
  name: 'usage',
  run(rounds) {
    const folder = workspaceWithLibrary();
    const ours = { folder, commands: [[CLI, 'usage', LIBRARY, '--reporter=json']] };
    const methods = methodsIn(runOnce(ours).output);

    writeProjects(folder, FILES, methods);
    const used = race({ ours, tsc: { folder, commands: [[binOf('typescript', 'tsc'), '--noEmit']] } }, rounds);

    writeProjects(folder, FILES * 10, methods);
    const tenfold = runOnce(ours);
    const found = methodsIn(tenfold.output).flatMap(({ usedBy }) => usedBy).length;
    const written = (FILES * 10) / FILES_PER_CALLER;
    if (found !== written) throw new Error(`usage found ${found} of ${written} calls.`);
    const rows = [timeRow, cpuRow, memoryRow];
    return [
      ...rows.map((row) => row('`usage`, 5,000 files', used.ours, ['tsc', used.tsc], 1)),
      ...rows.map((row) => row('`usage`, 50,000 files, one run', tenfold, ['5,000 files', used.ours], 12)),
    ];
  },
};

function methodsIn(output: string): MethodUsage[] {
  return JSON.parse(/^\{.*/m.exec(output)?.[0] ?? '').methods;
}

function workspaceWithLibrary(): string {
  const compilerOptions = {
    strict: true,
    target: 'es2022',
    module: 'preserve',
    types: [],
    skipLibCheck: true,
    paths: { '@acme/github': [`./${LIBRARY}/src/index.ts`], '@acme/*': ['./libs/*/src/index.ts'] },
  };
  const sources = { api: { schema: 'api.json', repositories: 'all' } };
  const folder = workspace('usage', {
    // The library's mocks are left out of the compiler's work, as they are of ours.
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['libs/project*/src'] }),
    [`${LIBRARY}/api.json`]: readFileSync(GITHUB.path),
    [`${LIBRARY}/data-layer.json`]: JSON.stringify({ ...BARE, sources }),
  });
  runOnce({ folder, commands: [[CLI, 'sync', LIBRARY]] });
  return folder;
}

function writeProjects(folder: string, files: number, methods: MethodUsage[]): void {
  for (let project = 0; project < PROJECTS; project++)
    writeFiles(folder, projectFiles(project, files / PROJECTS, methods));
}

/** Each project imports the one before it, and the calls go through all of the library's methods in turn. */
function projectFiles(project: number, count: number, methods: MethodUsage[]): FileContents {
  const root = `libs/project${project}`;
  const files: FileContents = {
    [`${root}/project.json`]: JSON.stringify({ name: `project${project}` }),
    [`${root}/tsconfig.json`]: JSON.stringify({ extends: '../../tsconfig.json', include: ['src'] }),
  };
  for (let index = 0; index < count; index++) {
    const callNumber = (project * count + index) / FILES_PER_CALLER;
    const called = Number.isInteger(callNumber) ? methods[callNumber % methods.length] : undefined;
    const firstNeighbour = project > 0 ? `@acme/project${project - 1}` : './module1';
    const neighbour = index > 0 ? `./${fileName(index >> 1)}` : firstNeighbour;
    files[`${root}/src/${fileName(index)}.ts`] = moduleText(neighbour) + (called ? callerText(called) : '');
  }
  return files;
}

function fileName(index: number): string {
  return index === 0 ? 'index' : `module${index}`;
}

function moduleText(neighbour: string): string {
  return `import { describe as describeOther } from '${neighbour}';

export interface Row {
  id: number;
  title: string;
  labels: string[];
}

export function describe(row: Row): string {
  return \`\${row.id}: \${row.title.trim()} (\${row.labels.join(', ')})\`;
}

export class Table {
  private readonly rows = new Map<number, Row>();

  add(...rows: Row[]): void {
    for (const row of rows) this.rows.set(row.id, { ...row, labels: [...new Set(row.labels)] });
  }

  search(text: string): string[] {
    return [...this.rows.values()]
      .filter((row) => describe(row).includes(text))
      .sort((a, b) => a.id - b.id)
      .map((row) => describeOther(row));
  }
}
`;
}

function callerText({ repository, method }: MethodUsage): string {
  return `
import type { ${repository} } from '@acme/github';

export class Facade {
  constructor(private readonly repository: ${repository}) {}

  async load(...args: Parameters<${repository}['${method}']>): Promise<string> {
    const result = await this.repository.${method}(...args);
    return JSON.stringify(result);
  }
}
`;
}
