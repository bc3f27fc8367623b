import { posix } from 'node:path';
import type { ProjectConfiguration } from '@nx/devkit';
import { ignoreWarnings } from '../../base/diagnostic.js';
import { folderInWorkspace, isWithin } from '../../base/file-system.js';
import { choices } from '../../base/suggest.js';
import { SERVED_SOURCE } from '../../bff/emit/bff-module.js';
import type { Config, SourceConfig } from '../../config/config.js';
import { CONFIG_FILE } from '../../config/parse-config.js';
import { selectByPattern } from '../../model/assemble/select.js';
import type { Model, OpenedSource } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import type { OperationSummary } from '../../model/operation.js';
import { matchingAny } from '../../model/patterns.js';
import { badOption } from '../bad-input.js';
import type { Library } from '../project/library.js';
import { rejoined } from '../repository/options.js';
import type { Workspace } from '../workspace.js';
import { BFF_TAG } from './bff-tag.js';
import type { BffOptions } from './options.js';

/** The BFF that the options mean. It need not exist yet. */
export function locateBff(
  workspace: Workspace,
  projects: ReadonlyMap<string, ProjectConfiguration>,
  app: Config,
  options: BffOptions,
): Library & { isNew: boolean } {
  const name = kebabCase(options.name);
  const project = projects.get(name);
  const root = project?.root ?? folderInWorkspace(workspace.files.root, options.directory ?? `apps/${name}`);
  if (project && !(project.tags?.includes(BFF_TAG) && workspace.has(posix.join(root, CONFIG_FILE))))
    throw badOption('name', `The project ${name} is no BFF.`, 'Choose another name.');
  if (!project && app.sources.some((source) => kebabCase(source.name) === name))
    throw badOption('name', `The data layer has a source named ${name} already.`, 'Choose another name.');
  if (!project && (root === '.' || !isWithin('.', root) || workspace.files.list(root).length > 0))
    throw badOption('directory', `${root} is no empty folder inside the workspace.`, 'Give --directory a new one.');
  return {
    root,
    name,
    isNew: !project,
    importPath: posix.join(workspace.scope() ?? '', name),
    framework: 'none',
    // Its build must not need the plugin.
    runtime: 'copy',
    testRunner: app.testRunner === 'none' ? workspace.testRunner() : app.testRunner,
    importExtension: workspace.resolvesAsNode() ? 'js' : 'none',
  };
}

export function chosenSource(config: Config, model: Model, wanted: string | undefined): SourceConfig {
  const names = model.sources.filter(({ protocol }) => protocol === 'http').map(({ name }) => name);
  const name = wanted ?? (names.length === 1 ? names[0] : undefined);
  const source = config.sources.find((each) => each.name === name && names.includes(each.name));
  if (source && kebabCase(source.name) === SERVED_SOURCE)
    throw badOption('source', `A BFF has a source "${SERVED_SOURCE}" of its own.`, 'Rename this one first.');
  if (source) return source;
  const cause =
    wanted === undefined
      ? 'It is not clear which source is meant.'
      : `The data layer has no REST source named ${JSON.stringify(wanted)}.`;
  throw badOption(
    'source',
    cause,
    names.length > 0 ? choices(wanted ?? '', 'Its REST sources', names) : 'Add an OpenAPI spec first.',
  );
}

/** What the source offers, and what of that the BFF is to cover: without patterns, all that the app's methods call. */
export function selectOperations(
  opened: OpenedSource,
  { config, source, model }: { config: Config; source: SourceConfig; model: Model },
  select: string[] | undefined,
): { offered: OperationSummary[]; selected: OperationSummary[] } {
  const excluded = matchingAny(opened.operations, 'exclude', { config, source, warn: ignoreWarnings });
  const called = new Set(model.sources.find(({ name }) => name === source.name)?.operations.map(({ name }) => name));
  const offered = opened.operations.filter(({ name }) => !excluded.has(name) || called.has(name));
  const patterns = rejoined(select);
  const matches = patterns.flatMap((pattern) =>
    selectByPattern({ name: source.name, operations: offered }, pattern, { file: '--select' }),
  );
  return {
    offered,
    selected: offered.filter((each) => (patterns.length > 0 ? matches.includes(each) : called.has(each.name))),
  };
}
