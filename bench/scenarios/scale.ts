import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GITHUB, MICROSOFT_GRAPH, type Spec } from '../../conformance/inputs.js';
import { ours } from '../contenders.js';
import { race, runOnce } from '../measure.js';
import { memoryRow, type Scenario, timeRow } from '../scenario.js';
import { workspace } from '../scratch.js';

type Entries = Record<string, unknown>;

export const scale: Scenario = {
  name: 'scale',
  run(rounds) {
    const used = race({ once: ours(copiesOfGithub(1)), tenfold: ours(copiesOfGithub(10)) }, rounds);
    const graph = runOnce(ours(MICROSOFT_GRAPH));
    const work = 'GitHub REST ten times over';
    return [
      timeRow(work, used.tenfold, ['once', used.once], 12),
      memoryRow(work, used.tenfold, ['once', used.once], 12),
      {
        ...timeRow('Microsoft Graph beta, default heap, one run', graph, ['GitHub', used.once]),
        ours: `${graph.seconds.toFixed(1)} s, ${graph.megabytes.toFixed(0)} MB`,
      },
    ];
  },
};

/** Each copy has paths, tags, operation ids and components of its own. */
function copiesOfGithub(count: number): Spec {
  const { openapi, info, servers, paths, components } = JSON.parse(readFileSync(GITHUB.path, 'utf8'));
  const merged = { openapi, info, servers, paths: {} as Entries, components: {} as Record<string, Entries> };
  for (let index = 0; index < count; index++) {
    const prefix = `copy${index}-`;
    const copy: Pick<typeof merged, 'paths' | 'components'> = JSON.parse(
      JSON.stringify({ paths, components }).replace(/"#\/components\/\w+\/|"operationId":"|"tags":\["/g, `$&${prefix}`),
    );
    for (const [path, item] of Object.entries(copy.paths)) merged.paths[`/copy${index}${path}`] = item;
    for (const [kind, named] of Object.entries(copy.components)) {
      for (const [name, value] of Object.entries(named)) (merged.components[kind] ??= {})[prefix + name] = value;
    }
  }
  const name = `github-${count}`;
  return { name, path: join(workspace(name, { 'api.json': JSON.stringify(merged) }), 'api.json') };
}
