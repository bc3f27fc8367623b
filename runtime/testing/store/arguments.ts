// What a call's arguments say about entities.
import { type Path, valueAt } from '../../core/repository/paths.js';
import { isPresent, ownValue } from '../../core/values.js';
import { isPlainObject } from '../complete.js';
import type { Caller } from '../routes.js';
import { type Entity, stemOf } from './access.js';
import type { Collection, Member } from './collections.js';
import { type Check, isDeclared } from './validity.js';

const DEEPEST_WRAPPER = 2;
const SEARCH_ARGUMENT = /^(search|q|query|keyword|term)$/i;

export interface Input {
  /** Taken out of wrappers such as `input` and `data`. */
  readonly given: Entity;
  /** The entity's fields that could have been given and were not. */
  leftOut(): string[];
}

export function inputOf({ operationArgs, binding }: Caller, { input }: Member, { view }: Collection): Input {
  const holdersFrom = (path: Path): Path[] => {
    const holder = valueAt(operationArgs, path);
    if (!isPlainObject(holder) || path.length > input.length + DEEPEST_WRAPPER) return [];
    const wrappers = Object.keys(holder).filter((key) => isPlainObject(holder[key]) && !view.has(key));
    return [path, ...wrappers.flatMap((key) => holdersFrom([...path, key]))];
  };
  const holders = holdersFrom(input);
  // The outermost value of a name counts.
  const given = Object.fromEntries(
    [...holders].reverse().flatMap((path) => Object.entries(valueAt(operationArgs, path) as Entity)),
  );
  const check: Check = (args) => binding.operation.args?.safeParse(args).error?.issues ?? [];
  const isWritable = (key: string): boolean => holders.some((path) => isDeclared(operationArgs, [...path, key], check));
  return {
    given,
    leftOut: () => Object.keys(view.sample).filter((key) => ownValue(given, key) === undefined && isWritable(key)),
  };
}

/** The field and the value by which a call names one entity. Undefined where it names none. */
export function targetOf(
  { operationArgs, binding }: Caller,
  { idArgument, action }: Member,
  { idKey, noun, view }: Collection,
  { given }: Input,
): [key: string, value: unknown] | undefined {
  if (idKey === undefined) return undefined;
  if (idArgument !== undefined) return [idKey, valueAt(operationArgs, [idArgument])];
  const names = Object.keys(given);
  const idName = names.find((name) => name === idKey) ?? names.find((name) => stemOf(name) === stemOf(noun + idKey));
  if (idName !== undefined) return [idKey, given[idName]];
  if (action !== 'get') return undefined;
  // `viewer` is the first row, and `user(login:)` is found by that field.
  if (!binding.operation.args) return [idKey, view.sample[idKey]];
  const [only, another] = names.filter((name) => view.has(name));
  return only === undefined || another !== undefined ? undefined : [only, given[only]];
}

/** An argument that has a field's name keeps the rows with that value, and a search those with its text. */
export function filterOf({ operationArgs, binding, source }: Caller, { parents }: Member): (row: Entity) => boolean {
  const pagingPaths = [binding.paging?.argument, ownValue(source.pageSizes, binding.operation.name)];
  const others = [...parents, ...pagingPaths.map((path) => path?.[0])];
  const filters = Object.entries(isPlainObject(operationArgs) ? operationArgs : {}).filter(
    ([name, wanted]) => isPresent(wanted) && wanted !== '' && !isPlainObject(wanted) && !others.includes(name),
  );
  return (row) =>
    filters.every(([name, wanted]) => {
      if (SEARCH_ARGUMENT.test(name)) return Object.values(row).some((value) => holdsText(value, String(wanted)));
      if (!Object.keys(row).includes(name) || typeof (row[name] ?? '') === 'object') return true;
      return [wanted].flat().some((each) => String(each) === String(row[name]));
    });
}

function holdsText(value: unknown, text: string): boolean {
  return typeof value === 'string' && value.toLowerCase().includes(text.toLowerCase());
}
