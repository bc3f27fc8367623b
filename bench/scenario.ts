import type { Usage } from './measure.js';

export interface Row {
  work: string;
  ours: string;
  /** What it is compared with. */
  other: string;
  /** A ratio or a size, and the most that it should be. */
  figure: number;
  target?: number;
}

export interface Scenario {
  name: string;
  run(rounds: number): Row[] | Promise<Row[]>;
}

export function timeRow(work: string, ours: Usage, [name, other]: [string, Usage], target?: number): Row {
  const seconds = (usage: Usage): string => `${usage.seconds.toFixed(2)} s`;
  return {
    work,
    ours: seconds(ours),
    other: `${name} ${seconds(other)}`,
    figure: ours.seconds / other.seconds,
    target,
  };
}

export function cpuRow(work: string, ours: Usage, [name, other]: [string, Usage], target?: number): Row {
  const inCpuTime = (usage: Usage): Usage => ({ ...usage, seconds: usage.cpuSeconds });
  return timeRow(`${work}, CPU time`, inCpuTime(ours), [name, inCpuTime(other)], target);
}

export function memoryRow(work: string, ours: Usage, [name, other]: [string, Usage], target?: number): Row {
  const megabytes = (usage: Usage): string => `${usage.megabytes.toFixed(0)} MB`;
  const figure = ours.megabytes / other.megabytes;
  return { work: `${work}, memory`, ours: megabytes(ours), other: `${name} ${megabytes(other)}`, figure, target };
}

/** The same as a row of a Markdown table. */
export function printRow({ work, ours, other, figure, target }: Row): string {
  const goal = target === undefined ? '' : `${target}${figure > target ? ', **missed**' : ''}`;
  return `| ${work} | ${ours} | ${other} | ${figure.toFixed(2)} | ${goal} |`;
}
