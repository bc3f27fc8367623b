import { InputError, type Warn } from '../../base/diagnostic.js';
import { sortedBy } from '../../base/order.js';
import { choices } from '../../base/suggest.js';
import { argumentShape, argumentTree } from '../argument-tree.js';
import type { Binding, Method, Operation } from '../operation.js';
import { childrenByKey, followPath } from '../shape-paths.js';
import type { Definitions, Shape } from '../shape.js';
import { withoutNull } from '../shapes.js';
import { readArgumentTemplate } from './argument-template.js';
import { convertedBinding, unlessUnconverted } from './converted-binding.js';
import type { BindingDraft, SelectedOperation, MethodDraft } from './drafts.js';
import { pagingOf } from './paging.js';

export interface Found {
  operation: Operation;
  definitions: Definitions;
}

export type Lookup = (selection: SelectedOperation) => Found | undefined;

export function plainMethod(name: string, { operation, definitions }: Found): Method {
  const binding: Binding = { operation };
  const path = collectionPathOf(operation);
  const picked =
    path &&
    followPath(
      path,
      operation.results.flatMap((shape) => shape ?? []),
      definitions,
    );
  if (picked) binding.result = picked.keys;
  binding.paging = pagingOf(binding, definitions);
  const isShortened = isShortenedName(name, operation);
  return { name, isShortened, binding, args: operation.args, results: picked ? picked.shapes : operation.results };
}

function collectionPathOf(operation: Operation): string | undefined {
  return operation.protocol === 'graphql' ? operation.collectionPath?.join('.') : undefined;
}

function isShortenedName(method: string, { name, methodName }: Operation): boolean {
  return method === methodName && method !== name;
}

export function boundMethod({ name, binding, variants }: MethodDraft, lookup: Lookup, warn: Warn): Method {
  const method = bind(name, binding, lookup);
  if (!variants) return method;
  const bindings = sortedBy(variants, ([variant]) => variant).flatMap(([variant, draft]): [string, Binding][] => {
    if (draft === binding) return [[variant, method.binding]];
    const other = unlessUnconverted(() => bind(name, draft, lookup).binding, warn);
    if (other) compareVariants(method.binding, other, draft, warn);
    return other ? [[variant, other]] : [];
  });
  // With only the default left, the flag is not asked, so it cannot name a variant that is gone.
  const isReducedToOne = bindings.length === 1 && variants.size > 1;
  return isReducedToOne ? method : { ...method, variants: new Map(bindings) };
}

function compareVariants(standard: Binding, other: Binding, { placeOf }: BindingDraft, warn: Warn): void {
  const expected = standard.operation.kind;
  const actual = other.operation.kind;
  if (expected !== actual && [expected, actual].includes('stream')) {
    const cause = `This variant is a ${actual} and the default one is a ${expected}.`;
    throw new InputError({ ...placeOf(), cause, remedy: 'One method cannot be both: give each its own.' });
  }
  if (Boolean(standard.paging) !== Boolean(other.paging)) {
    const remedy = 'So the method\'s pages cannot be iterated. Set "pagination" for the operation that lacks it.';
    warn({ ...placeOf(), kind: 'variants', cause: 'Only some variants of this method have pages.', remedy });
  }
}

function bind(name: string, draft: BindingDraft, lookup: Lookup): Method {
  const { config, placeOf } = draft;
  const found = lookup(draft);
  if (!found) {
    const cause = `${config.operation} cannot be generated.`;
    throw new InputError({ ...placeOf(), cause, remedy: 'Fix it in the schema, or bind another operation.' });
  }
  const { operation, definitions } = found;
  if (draft.original) {
    const original = lookup(draft.original);
    const converted = convertedBinding(found, original, draft);
    return { ...plainMethod(name, original ?? found), binding: converted };
  }
  const binding: Binding = { operation, nullAs: config.nullAs };
  const isShortened = isShortenedName(name, operation);
  const method: Method = { name, isShortened, binding, args: operation.args, results: operation.results };

  if (config.args !== undefined) {
    binding.args = readArgumentTemplate(config.args, { ...found, placeOf: (...keys) => placeOf('args', ...keys) });
    method.args = argumentShape(argumentTree(binding.args));
  }
  const result = config.result ?? collectionPathOf(operation);
  if (result) {
    const { keys, shapes } = pickResult(result, found, draft);
    if (keys.length > 0) {
      binding.result = keys;
      method.results = shapes;
    }
  }
  if (config.nullAs) method.results = method.results.flatMap((shape) => (shape ? [withoutNull(shape)] : []));
  if (method.results.length === 0) {
    const cause = `${operation.name} never returns anything, so every call would fail.`;
    throw new InputError({ ...placeOf('nullAs'), cause, remedy: 'Remove "nullAs".' });
  }
  binding.paging = pagingOf(binding, definitions);
  return method;
}

function pickResult(
  written: string,
  { operation, definitions }: Found,
  { placeOf }: BindingDraft,
): { keys: string[]; shapes: Shape[] } {
  const results = operation.results.filter((shape) => shape !== undefined);
  const path = written
    .replace(/^\$(\.|$)/, '')
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/^\./, '');
  // A GraphQL result is already the value of the root field, but people write the path as they see it in a reply.
  const root = operation.protocol === 'graphql' ? operation.rootKey : undefined;
  const prefixes = root === undefined ? [] : [`${root}.`, `data.${root}.`];
  const shorter = prefixes.filter((prefix) => `${path}.`.startsWith(prefix)).map(({ length }) => path.slice(length));

  const trails = [path, ...shorter].map((each) => followPath(each, results, definitions));
  const complete = trails.find(({ rest }) => rest.length === 0);
  if (complete) return complete;

  const { keys, shapes, rest } = followPath(shorter[0] ?? path, results, definitions);
  const [missing = ''] = rest;
  const holder = keys.length > 0 ? `"${keys.join('.')}" in the result` : 'The result';
  throw new InputError({
    ...placeOf('result'),
    cause: `${holder} of ${operation.name} has no "${missing}".`,
    remedy: choices(missing, 'It has', childrenByKey(shapes, definitions).keys()),
  });
}
