// Scalars that `scalars` gives a type of the team's own.
import { posix } from 'node:path';
import type { Config, ScalarType } from '../config/config.js';
import type { Operation } from '../model/operation.js';
import type { Definitions } from '../model/shape.js';
import { referencesOfDefinition } from '../model/shapes.js';
import { Code } from './code/escape.js';
import { sampleCode } from './code/sample-code.js';

/** What a file of the library imports the type from. */
export function ownTypeModule({ from }: ScalarType, importer: string, config: Config): string {
  if ('package' in from) return from.package;
  const path = posix.relative(`/${posix.dirname(posix.join(config.root, importer))}`, `/${from.file}`);
  const stem = (path.startsWith('../') ? path : `./${path}`).replace(/(\.d)?\.[jt]sx?$/, '');
  return config.importExtension === 'js' ? `${stem}.js` : stem;
}

/** Sample arguments are made for the wire, so where they hold such a type the compiler has to be told to take them. */
export function typedArguments(given: object, { args }: Operation, definitions: Definitions): object {
  const reached = new Set(args ? [args.name] : []);
  // The set grows during the loop.
  for (const name of reached) {
    const definition = definitions.get(name);
    if (definition?.ownType) return new Code(`${sampleCode(given)} as never`);
    for (const next of definition ? referencesOfDefinition(definition) : []) reached.add(next);
  }
  return given;
}
