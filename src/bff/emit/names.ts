import { createHash } from 'node:crypto';
import { camelCase, kebabCase, pascalCase } from '../../model/names.js';
import type { HttpOperation } from '../../model/operation.js';

const KEYWORDS = `arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/);

/** The parameters of resolvers and converters, and how the functions that they call begin. */
const NAME_IN_USE = /^(args|client|context|item)$|^(to|from|load|mapPresent|asDeclared|isMember|absentAmong)/;

const LONGEST_VARIABLE = 20;
const HASH_LENGTH = 4;

/** A name for a parameter that holds a value of this type. */
export function variableFor(typeName: string, otherVariables: readonly string[] = []): string {
  const name = camelCase(typeName);
  const isTaken = KEYWORDS.includes(name) || NAME_IN_USE.test(name) || otherVariables.includes(name);
  return isTaken || name.length > LONGEST_VARIABLE ? 'value' : name;
}

/** It follows from the name alone, so a later run finds the file. `HTTPError` and `HttpError` must not share one. */
export function fileStemOf(name: string): string {
  const stem = kebabCase(name);
  return pascalCase(stem) === name
    ? stem
    : `${stem}-${createHash('sha256').update(name).digest('hex').slice(0, HASH_LENGTH)}`;
}

export function loaderOf({ name }: HttpOperation): { path: string; name: string } {
  return { path: `src/loaders/${kebabCase(name)}.ts`, name: `${name}Loader` };
}
