import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB, GITHUB_GRAPHQL, PETSTORE, STRIPE } from '../../conformance/inputs.js';
import { BARE, DEFAULTS, graphqlCodegen, heyApi, orval, ours, withPrettier } from '../contenders.js';
import { type Contender, race, runOnce, type Usage } from '../measure.js';
import { cpuRow, memoryRow, type Row, type Scenario, timeRow } from '../scenario.js';

const LARGE = [
  ['GitHub REST', GITHUB],
  ['Stripe', STRIPE],
] as const;

export const rest: Scenario = {
  name: 'rest',
  run(rounds) {
    const rows = LARGE.flatMap(([work, spec]) => {
      const used = race({ ours: ours(spec), orval: orval(spec), heyApi: heyApi(spec) }, rounds);
      return [
        timeRow(work, used.ours, ['orval', used.orval], 0.4),
        cpuRow(work, used.ours, ['orval', used.orval]),
        memoryRow(work, used.ours, ['orval', used.orval], 1),
        timeRow(work, used.ours, ['hey-api', used.heyApi]),
      ];
    });
    const small = race({ ours: ours(PETSTORE), orval: orval(PETSTORE), heyApi: heyApi(PETSTORE) }, rounds * 3);
    return [...rows, timeRow('Petstore', small.ours, bySpeed(small)[0], 1)];
  },
};

export const graphql: Scenario = {
  name: 'graphql',
  run(rounds) {
    const own = ours(GITHUB_GRAPHQL);
    runOnce(own);
    const operations = textsOf(own, 'src/lib/contracts/api/{documents,fragments}/*.ts')
      .flatMap((text) => [...text.matchAll(/\/\* GraphQL \*\/ `([^`]*)`/g)].map(([, document]) => document))
      .join('');
    const used = race({ ours: own, codegen: graphqlCodegen(GITHUB_GRAPHQL, operations) }, rounds);
    return [timeRow('GitHub GraphQL', used.ours, ['graphql-codegen', used.codegen], 1)];
  },
};

/** GitHub's gists, and nothing else of its spec. */
export function gistsOnly(): Contender {
  const config = { ...BARE, sources: { api: { schema: 'api.json' } }, repositories: { gists: { from: 'api' } } };
  return ours(GITHUB, config, 'gists');
}

export const selection: Scenario = {
  name: 'selection',
  run(rounds): Row[] {
    const contenders = { gists: gistsOnly(), all: ours(GITHUB) };
    const used = race(contenders, rounds);
    const [few = 0, all = 0] = Object.values(contenders).map(
      (each) => textsOf(each, 'src/lib/contracts/api/schemas/*').length,
    );
    return [
      { work: 'One repository of GitHub REST, schemas', ours: `${few}`, other: `all ${all}`, figure: few / all },
      timeRow('One repository of GitHub REST', used.gists, ['all', used.all]),
    ];
  },
};

export const defaults: Scenario = {
  name: 'defaults',
  run: (rounds) =>
    [...LARGE, ['Petstore', PETSTORE] as const].flatMap(([name, spec]) => {
      const isSmall = spec === PETSTORE;
      const peers = { orval: withPrettier(orval(spec)), heyApi: withPrettier(heyApi(spec)) };
      const used = race({ ours: ours(spec, DEFAULTS, 'defaults'), ...peers }, isSmall ? rounds * 3 : rounds);
      const work = `${name}, formatted, with tests`;
      const [faster, slower] = bySpeed(used, ' and Prettier');
      return [
        timeRow(work, used.ours, faster, isSmall ? 0.5 : 0.25),
        cpuRow(work, used.ours, faster),
        timeRow(work, used.ours, slower),
      ];
    }),
};

type Peer = [name: string, usage: Usage];

function bySpeed(used: Record<'orval' | 'heyApi', Usage>, suffix = ''): [faster: Peer, slower: Peer] {
  const first: Peer = [`orval${suffix}`, used.orval];
  const second: Peer = [`hey-api${suffix}`, used.heyApi];
  return used.orval.seconds < used.heyApi.seconds ? [first, second] : [second, first];
}

function textsOf({ folder }: Contender, pattern: string): string[] {
  return globSync(pattern, { cwd: folder }).map((path) => readFileSync(join(folder, path), 'utf8'));
}
