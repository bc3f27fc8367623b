import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SCRATCH } from './scratch.js';

/** Node processes that run one after the other and count as one. */
export interface Contender {
  folder: string;
  /** The arguments of each `node`. */
  commands: string[][];
  env?: Record<string, string>;
  /** Runs before each measurement, off the clock. */
  reset?(): void;
}

export interface Usage {
  seconds: number;
  /** Of all threads. Other work on the machine changes it less than the wall time. */
  cpuSeconds: number;
  megabytes: number;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

export function runOnce({ folder, commands, env: own, reset }: Contender): Usage & { output: string } {
  const usageFile = join(SCRATCH, 'usage.txt');
  const env = {
    ...process.env,
    // In the environment, so that it reaches child processes: hey-api does its work in one.
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'report-usage.cjs'))}`,
    BENCH_USAGE: usageFile,
    NX_DAEMON: 'false',
    NX_NO_CLOUD: 'true',
    ...own,
  };
  reset?.();
  writeFileSync(usageFile, '');
  let output = '';
  const started = performance.now();
  for (const command of commands) {
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, env, maxBuffer: Infinity });
    output += `${stdout}${stderr}`;
    if (status !== 0) throw new Error(`${command.join(' ')} failed in ${folder}:\n${output.slice(-2000)}`);
  }
  const seconds = (performance.now() - started) / 1000;
  const lines = readFileSync(usageFile, 'utf8').trim().split('\n');
  const processes = lines.map((line): NodeJS.ResourceUsage => JSON.parse(line));
  const cpuSeconds = processes.reduce((sum, each) => sum + each.userCPUTime + each.systemCPUTime, 0) / 1e6;
  return { seconds, cpuSeconds, megabytes: Math.max(...processes.map(({ maxRSS }) => maxRSS)) / 1024, output };
}

/** The medians of several rounds. Contenders take turns, so that a slow moment of the machine falls on all alike. */
export function race<Name extends string>(contenders: Record<Name, Contender>, rounds: number): Record<Name, Usage> {
  const entries = Object.entries<Contender>(contenders).map(([name, contender]) => ({
    name,
    contender,
    runs: [] as Usage[],
  }));
  for (let round = 0; round < rounds; round++) for (const { contender, runs } of entries) runs.push(runOnce(contender));
  const medians = entries.map(({ name, runs }): [string, Usage] => {
    const of = (key: keyof Usage): number => median(runs.map((run) => run[key]));
    return [name, { seconds: of('seconds'), cpuSeconds: of('cpuSeconds'), megabytes: of('megabytes') }];
  });
  return Object.fromEntries(medians) as Record<Name, Usage>;
}
