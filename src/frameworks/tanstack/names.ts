import type { Warn } from '../../base/diagnostic.js';
import type { Config } from '../../config/config.js';
import { isPaged, kindOf } from '../../model/methods.js';
import type { Model, Repository } from '../../model/model.js';
import { capitalise, kebabCase, NameScope } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import { repositoryNames } from '../../emit/repositories/names.js';

/** One export for a method: its name is `before`, the method's stem, then `after`. */
export interface Offering {
  before: '' | 'use';
  after: string;
  /** The runtime's function that makes it, and that function's module: in the framework's folder, or in `query`. */
  maker: string;
  module: string;
  /** What it is, for its comment. */
  role: string;
}

function hook(after: string, maker: string, role: string, module = 'hooks'): Offering {
  return { before: 'use', after, maker, module, role };
}

function factory(after: string, module: string, maker: string, role: string): Offering {
  return { before: '', after, maker, module, role };
}

const BY_KIND = {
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

const EVERY_OFFERING = [...Object.values(BY_KIND).flat(), ...PAGED];

/** The runtime's own hooks. */
const RESERVED = ['useDataClient', 'useRepository'];

export function offeringsOf(method: Method): Offering[] {
  return [...BY_KIND[kindOf(method)], ...(isPaged(method) ? PAGED : [])];
}

export function exportName(stem: string, { before, after }: Offering): string {
  return `${before}${before ? capitalise(stem) : stem}${after}`;
}

function qualifiedStem(repository: Repository, { name }: Method): string {
  return repositoryNames(repository).variable + capitalise(name);
}

interface Claim {
  repository: Repository;
  method: Method;
  /** What it would like its exports to be named after. */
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
  const claims = repositories.flatMap((repository) =>
    repository.methods.map((method): Claim => {
      const isBound = Object.hasOwn(bound.get(repository.name) ?? {}, method.name);
      const stem = method.isShortened ? qualifiedStem(repository, method) : method.name;
      return { repository, method, stem, isDeclared: isBound || method.binding.operation.protocol === 'http' };
    }),
  );
  const namesOf = ({ method, stem }: Claim): string[] => offeringsOf(method).map((each) => exportName(stem, each));
  const wishes = claims.flatMap((claim) => namesOf(claim).map((name) => ({ name, claim })));
  const byName = Map.groupBy(wishes, ({ name }) => name);
  const loses = (claim: Claim, name: string): boolean =>
    RESERVED.includes(name) ||
    (byName.get(name) ?? []).some(({ claim: other }) => other !== claim && (other.isDeclared || !claim.isDeclared));

  const scope = new NameScope([...RESERVED, ...byName.keys()], (stem) =>
    EVERY_OFFERING.map((each) => exportName(stem, each)),
  );
  return new Map(
    claims.map((claim) => {
      const { repository, method } = claim;
      const lost = namesOf(claim).find((name) => loses(claim, name));
      if (lost === undefined) return [method, claim.stem];
      const stem = scope.claim(qualifiedStem(repository, method));
      warn({
        ...config.placeOf('framework'),
        kind: 'hook-name-clash',
        cause: `More than one export would be called ${lost}.`,
        remedy: `The hook for ${repository.className}.${method.name} is use${capitalise(stem)}.`,
      });
      return [method, stem];
    }),
  );
}
