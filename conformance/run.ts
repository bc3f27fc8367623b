import { parseArgs } from 'node:util';
import { LATEST_VERSION } from '../src/config/conventions.js';
import { installInputs } from './inputs.js';
import type { Options, Part } from './part.js';
import { examples } from './parts/examples.js';
import { githubGraphql } from './parts/github-graphql.js';
import { graphqlLimits } from './parts/graphql-limits.js';
import { mocks } from './parts/mocks.js';
import { mutations } from './parts/mutations.js';
import { paging } from './parts/paging.js';
import { CHECKS, specs } from './parts/specs.js';
import { suite } from './parts/suite.js';

const PARTS: Part[] = [suite, specs, examples, paging, mocks, mutations, githubGraphql, graphqlLimits];

const namesOf = (list: { name: string }[]): string[] => list.map(({ name }) => name);

const USAGE = `npm run conformance -- [part...] [--quick] [--suite=<path>] [--seed=1] [--config-version=${LATEST_VERSION}] [--spec=<start of name>]... [--check=<name>]...
Parts: ${namesOf(PARTS).join(', ')}. Checks: ${namesOf(CHECKS).join(', ')}.
Specs: github, stripe, corpus/<path>, oas-examples/<path>.`;

async function main(): Promise<number> {
  const { values, positionals: named } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: 'boolean', default: false },
      suite: { type: 'string' },
      'config-version': { type: 'string', default: String(LATEST_VERSION) },
      seed: { type: 'string', default: '1' },
      spec: { type: 'string', multiple: true, default: [] },
      check: { type: 'string', multiple: true, default: [] },
      help: { type: 'boolean' },
    },
  });
  const areKnown = (names: string[], list: { name: string }[]): boolean =>
    names.every((name) => namesOf(list).includes(name));
  const seed = Number(values.seed);
  const version = Number(values['config-version']);
  if (values.help || !Number.isInteger(seed) || !areKnown(named, PARTS) || !areKnown(values.check, CHECKS)) {
    console.log(USAGE);
    return values.help ? 0 : 2;
  }
  const options: Options = {
    quick: values.quick,
    suite: values.suite,
    seed,
    version,
    specs: values.spec,
    checks: values.check,
  };
  const parts = PARTS.filter(({ name }) => named.length === 0 || named.includes(name));
  if (!options.quick && parts.some((part) => part !== suite)) installInputs();

  const lines: string[] = [];
  let failed = false;
  for (const part of parts) {
    const obstacle = part.obstacle?.(options);
    if (obstacle === undefined) console.log(part.name);
    const { summary, faults } = obstacle ? { summary: `not run: ${obstacle}`, faults: [] } : await part.run(options);
    lines.push(`${part.name}: ${summary}`, ...faults.map((fault) => `  ${fault}`));
    // A part that was asked for by name has to run.
    failed ||= faults.length > 0 || (obstacle !== undefined && named.length > 0);
  }
  console.log(`\n${lines.join('\n')}`);
  return failed ? 1 : 0;
}

void main().then((code) => (process.exitCode = code));
