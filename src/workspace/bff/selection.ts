import { ignoreWarnings } from '../../base/diagnostic.js';
import { choices } from '../../base/suggest.js';
import { SERVED_SOURCE } from '../../bff/emit/bff-module.js';
import type { Config, SourceConfig } from '../../config/config.js';
import { selectByPattern } from '../../model/assemble/select.js';
import type { Model, OpenedSource } from '../../model/model.js';
import { kebabCase } from '../../model/names.js';
import type { OperationSummary } from '../../model/operation.js';
import { matchingAny } from '../../model/patterns.js';
import { badOption } from '../bad-input.js';
import { listOption } from '../repository/options.js';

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
  const patterns = listOption(select);
  const offer = { name: source.name, operations: offered };
  const matches = new Set(patterns.flatMap((pattern) => selectByPattern(offer, pattern, { file: '--select' })));
  return {
    offered,
    selected: offered.filter((each) => (patterns.length > 0 ? matches.has(each) : called.has(each.name))),
  };
}
