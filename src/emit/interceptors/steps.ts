import { InputError } from '../../base/diagnostic.js';
import type { Config } from '../../config/config.js';
import type { Source } from '../../model/model.js';
import { camelCase, kebabCase } from '../../model/names.js';
import type { Module } from '../code/module.js';
import { DATA_ACCESS } from '../paths.js';

/** What a step around a request is called on each transport. `list` is its key in the config and in the options. */
export const STEP_KINDS = {
  http: { list: 'interceptors', word: 'interceptor', suffix: 'Interceptor' },
  graphql: { list: 'links', word: 'link', suffix: 'Link' },
} as const;

/** An interceptor or a link that belongs to the user and is registered in data-layer.json. */
export interface Step {
  path: string;
  constant: string;
}

export function stepNamed(name: string, protocol: Source['protocol']): Step {
  const { word, suffix } = STEP_KINDS[protocol];
  const stem = kebabCase(name).replace(new RegExp(`-${word}$`), '');
  return { path: `${DATA_ACCESS}/${protocol}/${stem}.${word}.ts`, constant: `${camelCase(stem)}${suffix}` };
}

export function stepsOf({ name, protocol }: Source, config: Config): Step[] {
  const source = config.sources.find((each) => each.name === name);
  const { list } = STEP_KINDS[protocol];
  const other = STEP_KINDS[protocol === 'http' ? 'graphql' : 'http'].list;
  if (source?.[other].length) {
    const cause = `"${name}" takes ${list}, and no ${other}.`;
    throw new InputError({ ...config.placeOf('sources', name, other), cause, remedy: `Rename the key to "${list}".` });
  }
  return source?.[list].map((step) => stepNamed(step, protocol)) ?? [];
}

/** The `options` of a source's descriptor, where it has any. */
export function sourceOptionsText(source: Source, module: Module, config: Config): string | undefined {
  const steps = new Set(stepsOf(source, config).map(({ path, constant }) => module.value(path, constant)));
  return steps.size > 0 ? `{ ${STEP_KINDS[source.protocol].list}: [${[...steps].join(', ')}] }` : undefined;
}
