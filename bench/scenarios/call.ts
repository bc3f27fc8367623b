import { buildSync } from 'esbuild';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { ZodType } from 'zod';
import { GITHUB } from '../../conformance/inputs.js';
import { median, runOnce } from '../measure.js';
import type { Row, Scenario } from '../scenario.js';
import { gistsOnly } from './from-nothing.js';

type Call = () => Promise<unknown>;

interface Gists {
  createDataClient(options: object): unknown;
  GistsRepository: new (client: unknown) => Record<'gistsGet' | 'gistsGetComment', (args: object) => Promise<unknown>>;
  GistSimpleSchema: ZodType;
  GistCommentSchema: ZodType;
}

/** In short turns, so that a slow moment of the machine falls on both alike. */
const CALLS = 500;
const WARM_UP_ROUNDS = 20;

/** With the default options, on GitHub's own examples. The bare call parses with the same validator. */
export const call: Scenario = {
  name: 'call',
  async run(rounds) {
    const library = await loadGists();
    const { examples } = JSON.parse(readFileSync(GITHUB.path, 'utf8')).components;
    const cases = [
      ['gistsGet', library.GistSimpleSchema, examples['gist'].value],
      ['gistsGetComment', library.GistCommentSchema, examples['gist-comment'].value],
    ] as const;
    const rows: Row[] = [];
    for (const [method, schema, value] of cases) {
      const text = JSON.stringify(value);
      const fetch = async (): Promise<Response> =>
        new Response(text, { headers: { 'content-type': 'application/json' } });
      const repository = new library.GistsRepository(library.createDataClient({ fetch }));
      const [ours = NaN, bare = NaN] = await microseconds(rounds * 30, [
        () => repository[method]({ gist_id: '1', comment_id: 1 }),
        async () => schema.parse(await (await fetch()).json()),
      ]);
      const work = `One call, ${(text.length / 1000).toFixed(1)} kB reply`;
      rows.push({
        work,
        ours: `${ours.toFixed(0)} µs`,
        other: `bare ${bare.toFixed(0)} µs`,
        figure: ours / bare,
        target: 1.5,
      });
    }
    return rows;
  },
};

async function loadGists(): Promise<Gists> {
  const library = gistsOnly();
  runOnce(library);
  const outfile = join(library.folder, 'bundle.mjs');
  const contents = "export * from './src/index.ts'; export * from './src/lib/contracts/api/index.ts';";
  buildSync({ stdin: { contents, resolveDir: library.folder }, bundle: true, format: 'esm', outfile, tsconfigRaw: {} });
  return import(pathToFileURL(outfile).href);
}

async function microseconds(rounds: number, calls: Call[]): Promise<number[]> {
  const times = calls.map((): number[] => []);
  for (let round = 0; round < WARM_UP_ROUNDS + rounds; round++) {
    for (const [index, each] of calls.entries()) {
      const started = performance.now();
      for (let count = 0; count < CALLS; count++) await each();
      times[index]?.push(((performance.now() - started) * 1000) / CALLS);
      // Lets timers and finalisers run, as they would in an app.
      await setImmediate();
    }
  }
  return times.map((list) => median(list.slice(WARM_UP_ROUNDS)));
}
