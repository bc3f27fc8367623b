import { output, type GeneratorCallback, type Tree } from '@nx/devkit';
import { choices } from '../../base/suggest.js';
import { STEP_KINDS, stepNamed } from '../../emit/interceptors/steps.js';
import type { Source } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import { badOption } from '../bad-input.js';
import { checkName, ExistingLibrary, type ScaffoldOptions } from './existing-library.js';

export interface InterceptorOptions extends ScaffoldOptions {
  name: string;
  source?: string;
  transport?: Source['protocol'];
}

/** Lists the name under its sources in data-layer.json. The sync that follows scaffolds and registers it. */
export async function addInterceptor(tree: Tree, options: InterceptorOptions): Promise<GeneratorCallback> {
  checkName(options.name, 'tenant');
  const library = new ExistingLibrary(tree, options);
  const name = kebabCase(options.name);
  const sources = chosenSources((await library.model()).sources, options);
  for (const source of sources)
    library.configFile.add(['sources', source.name, STEP_KINDS[source.protocol].list], name);
  await library.sync();

  const paths = new Set(sources.map(({ protocol }) => library.inWorkspace(stepNamed(name, protocol).path)));
  const title = `${name} runs around each request of ${sources.map((source) => source.name).join(' and ')}.`;
  return () => output.success({ title, bodyLines: [...paths].map((path) => `Write what it does in ${path}`) });
}

function chosenSources(all: Source[], { source: wanted, transport }: InterceptorOptions): Source[] {
  const named = all.filter(({ name }) => wanted === undefined || name === wanted);
  if (named.length === 0) {
    const names = all.map(({ name }) => name);
    const remedy = choices(wanted ?? '', 'The sources', names);
    throw badOption('source', `There is no source named ${JSON.stringify(wanted ?? '')}.`, remedy);
  }
  const chosen = named.filter(({ protocol }) => transport === undefined || protocol === transport);
  if (chosen.length > 0) return chosen;
  throw badOption(
    'transport',
    `${named.map(({ name }) => name).join(', ')}: no ${transport} source.`,
    'Leave the option out.',
  );
}
