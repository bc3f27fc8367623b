import { ignoreWarnings } from '../../base/diagnostic.js';
import { RecordedInputs } from '../../base/recorded-inputs.js';
import type { Config, SourceConfig } from '../../config/config.js';
import { groupsOf } from '../../model/assemble/select.js';
import { kebabCase } from '../../model/names.js';
import { openSource } from '../../sources/open-source.js';
import { counted } from '../../sync/report/wording.js';
import type { Workspace } from '../workspace.js';
import type { RepositoryOptions } from './options.js';

/** How Nx or Yeoman asks at a terminal. */
export interface Prompter {
  /** Takes no empty answer. */
  text(message: string): Promise<string>;
  /** Gives the index of the chosen label. */
  choice(message: string, labels: string[]): Promise<number>;
}

/** Asks for what the options leave open: a schema, or one of the library's sources and then one of its groups. */
export async function askForSelection(
  prompter: Prompter,
  workspace: Workspace,
  library: string,
  options: RepositoryOptions,
): Promise<RepositoryOptions> {
  if (options.schema !== undefined || options.from !== undefined) return options;
  const config = workspace.configOf(library);
  const source = config && (await chooseSource(prompter, config.sources, options.source));
  if (!source) return { ...options, schema: await prompter.text('Which schema? A file, a glob or a URL:') };
  const hasSelection = options.name !== undefined || options.select?.length || options.documents?.length;
  const name = hasSelection || source.all ? options.name : await chooseGroup(prompter, workspace, config, source);
  return { ...options, source: source.name, name };
}

/** Undefined for a new one. */
async function chooseSource(
  prompter: Prompter,
  sources: SourceConfig[],
  named: string | undefined,
): Promise<SourceConfig | undefined> {
  if (named !== undefined || sources.length === 0) return sources.find(({ name }) => name === named);
  const labels = sources.map(({ name, schema }) => `${name} (${schema.join(', ')})`);
  return sources[await prompter.choice('From which source?', [...labels, 'Another schema'])];
}

/** Undefined for all of them. */
async function chooseGroup(
  prompter: Prompter,
  { files }: Workspace,
  config: Config,
  source: SourceConfig,
): Promise<string | undefined> {
  const opened = await openSource({ config, source, inputs: new RecordedInputs(files), warn: ignoreWarnings });
  const isTaken = (group: string): boolean => config.repositories.some(({ name }) => kebabCase(name) === group);
  const groups = [...groupsOf(opened)].filter(([group]) => !isTaken(group));
  const labels = groups.map(([group, operations]) => `${group} (${counted(operations.length, 'operation')})`);
  return groups[await prompter.choice('Which group of operations?', [...labels, 'Every group'])]?.[0];
}
