import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { installInputs, installPackage } from '../conformance/inputs.js';
import { printRow } from './scenario.js';
import { bff } from './scenarios/bff.js';
import { bundle } from './scenarios/bundle.js';
import { call } from './scenarios/call.js';
import { defaults, graphql, rest, selection } from './scenarios/from-nothing.js';
import { hook } from './scenarios/hook.js';
import { incremental } from './scenarios/incremental.js';
import { nx } from './scenarios/nx.js';
import { scale } from './scenarios/scale.js';
import { types } from './scenarios/types.js';
import { usage } from './scenarios/usage.js';
import { installRuntime } from './scratch.js';

const SCENARIOS = [defaults, incremental, rest, graphql, selection, bundle, hook, call, bff, scale, nx, types, usage];

async function main(): Promise<void> {
  const options = { rounds: { type: 'string', default: '3' } } as const;
  const { values, positionals: named } = parseArgs({ allowPositionals: true, options });
  const names = SCENARIOS.map(({ name }) => name);
  const rounds = Number(values.rounds);
  if (!(rounds >= 1) || named.some((name) => !names.includes(name))) {
    console.error(`npm run bench -- [${names.join('|')}]... [--rounds=3]`);
    process.exit(2);
  }
  installInputs();
  installPackage(__dirname);
  installRuntime();

  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${machine}, Node ${process.versions.node}; medians of ${rounds}\n`);
  console.log('| Work | Ours | Against | Figure | Target |\n| --- | --- | --- | --- | --- |');
  for (const scenario of SCENARIOS.filter(({ name }) => named.length === 0 || named.includes(name))) {
    for (const row of await scenario.run(rounds)) console.log(printRow(row));
  }
}

void main();
