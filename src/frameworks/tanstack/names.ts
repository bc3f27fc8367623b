import type { Warn } from '../../base/diagnostic.js';
import type { Config } from '../../config/config.js';
import { isPaged, kindOf } from '../../model/methods.js';
import type { Model, Repository } from '../../model/model.js';
import { capitalise, kebabCase, NameScope } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import { repositoryNames } from '../../emit/repositories/names.js';

/** One export for a method: its name is `prefix`, the method's stem, then `suffix`. */
export interface ExportKind {
  prefix: '' | 'use';
  suffix: string;
  /** The runtime's function that makes it, and that function's module: in the framework's folder, or in `query`. */
  creator: string;
  module: string;
  /** What it is, for its comment. */
  role: string;
}

function hook(suffix: string, creator: string, role: string, module = 'hooks'): ExportKind {
  return { prefix: 'use', suffix, creator, module, role };
}

function factory(suffix: string, module: string, creator: string, role: string): ExportKind {
  return { prefix: '', suffix, creator, module, role };
}

const BY_METHOD_KIND = {
  read: [
    hook('', 'queryHook', 'A query'),
    hook('Suspense', 'suspenseQueryHook', 'A suspense query'),
    factory('QueryOptions', 'query-options', 'queryOptionsFactory', 'Query options'),
  ],
  write: [
    hook('', 'mutationHook', 'A mutation'),
    factory('MutationOptions', 'mutation-options', 'mutationOptionsFactory', 'Mutation options'),
  ],
  stream: [hook('', 'subscriptionHook', 'A subscription', 'subscription')],
};

const PAGED = [
  hook('Infinite', 'infiniteQueryHook', 'An infinite query'),
  hook('SuspenseInfinite', 'suspenseInfiniteQueryHook', 'An infinite suspense query'),
  factory('InfiniteQueryOptions', 'infinite-options', 'infiniteOptionsFactory', 'Infinite query options'),
];

const EVERY_KIND = [...Object.values(BY_METHOD_KIND).flat(), ...PAGED];

/** The runtime's own hooks. */
const RESERVED = ['useDataClient', 'useRepository'];

export function exportKindsOf(method: Method): ExportKind[] {
  return [...BY_METHOD_KIND[kindOf(method)], ...(isPaged(method) ? PAGED : [])];
}

export function exportName(stem: string, { prefix, suffix }: ExportKind): string {
  return `${prefix}${prefix ? capitalise(stem) : stem}${suffix}`;
}

function qualifiedStem(repository: Repository, { name }: Method): string {
  return repositoryNames(repository).variable + capitalise(name);
}

interface Candidate {
  repository: Repository;
  method: Method;
  /** What its exports are named after, unless that clashes. */
  stem: string;
  /** Whether somebody chose its name, in the config or as an operation of a spec. */
  isDeclared: boolean;
}

/**
 * What each method's exports are named after: the method, as in `useGetOrder`, and before a shortened one its
 * repository, as in `useUsersFindAll`. Where two want one name, a declared method keeps it from a GraphQL one; otherwise
 * both get their repository's name in front.
 */
export function hookStems({ repositories }: Model, config: Config, warn: Warn): Map<Method, string> {
  const bound = new Map(config.repositories.map(({ name, methods }) => [kebabCase(name), methods]));
  const candidates = repositories.flatMap((repository) =>
    repository.methods.map((method): Candidate => {
      const isBound = Object.hasOwn(bound.get(repository.name) ?? {}, method.name);
      const stem = method.isShortened ? qualifiedStem(repository, method) : method.name;
      return { repository, method, stem, isDeclared: isBound || method.binding.operation.protocol === 'http' };
    }),
  );
  const namesOf = ({ method, stem }: Candidate): string[] =>
    exportKindsOf(method).map((each) => exportName(stem, each));
  const wanted = candidates.flatMap((candidate) => namesOf(candidate).map((name) => ({ name, candidate })));
  const byName = Map.groupBy(wanted, ({ name }) => name);
  const needsOtherName = (candidate: Candidate, name: string): boolean =>
    RESERVED.includes(name) ||
    (byName.get(name) ?? []).some(
      ({ candidate: other }) => other !== candidate && (other.isDeclared || !candidate.isDeclared),
    );

  const scope = new NameScope([...RESERVED, ...byName.keys()], (stem) =>
    EVERY_KIND.map((each) => exportName(stem, each)),
  );
  return new Map(
    candidates.map((candidate) => {
      const { repository, method } = candidate;
      const clashing = namesOf(candidate).find((name) => needsOtherName(candidate, name));
      if (clashing === undefined) return [method, candidate.stem];
      const stem = scope.claim(qualifiedStem(repository, method));
      warn({
        ...config.placeOf('framework'),
        kind: 'hook-name-clash',
        cause: `More than one export would be called ${clashing}.`,
        remedy: `The hook for ${repository.className}.${method.name} is use${capitalise(stem)}.`,
      });
      return [method, stem];
    }),
  );
}
