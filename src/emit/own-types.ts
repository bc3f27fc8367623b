// Scalars that `scalars` gives a type of the team's own.
import { posix } from 'node:path';
import type { Config, ScalarType } from '../config/config.js';
import type { Definitions, Shape } from '../model/shape.js';
import { referencesOf, referencesOfDefinition } from '../model/shapes.js';

/** What a file of the library imports the type from. */
export function ownTypeModule({ from }: ScalarType, importer: string, config: Config): string {
  if ('package' in from) return from.package;
  const path = posix.relative(`/${posix.dirname(posix.join(config.root, importer))}`, `/${from.file}`);
  const stem = (path.startsWith('../') ? path : `./${path}`).replace(/(\.d)?\.[jt]sx?$/, '');
  return config.importExtension === 'js' ? `${stem}.js` : stem;
}

/** A sample is made for the wire, so the compiler cannot take it for a value that holds such a type. */
export function castForOwnTypes(code: string, shape: Shape | undefined, definitions: Definitions): string {
  if (!shape || !hasOwnTypes(definitions)) return code;
  const reached = referencesOf(shape);
  // The set grows while it is iterated.
  for (const name of reached) {
    const definition = definitions.get(name);
    if (definition?.ownType) return `${code} as never`;
    for (const next of definition ? referencesOfDefinition(definition) : []) reached.add(next);
  }
  return code;
}

const verdicts = new WeakMap<Definitions, boolean>();

export function hasOwnTypes(definitions: Definitions): boolean {
  const verdict = verdicts.get(definitions) ?? definitions.values().some(({ ownType }) => ownType);
  verdicts.set(definitions, verdict);
  return verdict;
}
