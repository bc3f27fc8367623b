import { sortedBy } from '../../../base/order.js';
import type { SourceContext } from '../../../model/model.js';
import { camelCase, capitalise, type NameClaim, NameScope } from '../../../model/names.js';
import type { OperationSummary } from '../../../model/operation.js';
import { childOf } from '../node.js';
import { type Endpoint, routeOf } from '../operations/endpoints.js';
import { facetsOf } from '../operations/facets.js';
import type { Reader } from '../reader.js';
import { type Group, groupOf } from './groups.js';
import { fullName, operationIdOf, renamedName, usualName, type WantedName } from './method-names.js';

export interface NamedEndpoint extends Endpoint {
  summary: OperationSummary;
  /** Its names without `rename`. */
  givenNames: string[];
  /** The endpoint that has the method name that this one wanted. */
  lostTo?: NamedEndpoint;
}

interface Candidate {
  /** Tells endpoints apart, and settles a tie. */
  key: string;
  endpoint: Endpoint;
  group: Group;
  /** Method names are unique among the candidates that have this in common. */
  scope: string;
}

type Claim = Candidate & WantedName;

/** Gives each endpoint its names and its group. Sorted by name. */
export function nameEndpoints(endpoints: Endpoint[], reader: Reader): NamedEndpoint[] {
  const { context } = reader;
  const candidates = endpoints.map((endpoint): Candidate => {
    const group = groupOf(endpoint, reader);
    const key = `${endpoint.path} ${endpoint.method} ${endpoint.node.pointer}`;
    return { key, endpoint, group, scope: context.config.conventions.shortNames ? group.name : '' };
  });
  const { claims, givenNames } = claimsOf(candidates, context);
  const methodNames = claimInScopes(claims);
  const methodNameOf = ({ key, wanted }: Claim): string => methodNames.get(key) ?? wanted;
  const names = new NameScope().claimAll(sourceWideClaims(claims, methodNameOf));

  const byMethod = new Map<string, NamedEndpoint>();
  const named = claims.map((claim) => {
    const { key, endpoint, group, scope } = claim;
    const methodName = methodNameOf(claim);
    const route = routeOf(endpoint);
    const summary: OperationSummary = {
      name: names.get(key) ?? methodName,
      methodName,
      id: operationIdOf(endpoint) ?? route,
      route,
      group: group.name,
      facets: facetsOf(endpoint),
    };
    const result: NamedEndpoint = { ...endpoint, summary, givenNames: givenNames.get(key) ?? [] };
    byMethod.set(`${scope} ${methodName}`, result);
    return { claim, result };
  });
  for (const { claim, result } of named) {
    if (result.summary.methodName !== claim.wanted) result.lostTo = byMethod.get(`${claim.scope} ${claim.wanted}`);
  }
  return sortedBy(byMethod.values(), ({ summary }) => summary.name);
}

function claimsOf(
  candidates: Candidate[],
  context: SourceContext,
): { claims: Claim[]; givenNames: Map<string, string[]> } {
  const fullNames = new NameScope().claimAll(candidates.map(({ key, endpoint }) => ({ key, ...fullName(endpoint) })));
  const usual = candidates.map((each): Claim => ({ ...each, ...usualName(each.endpoint, each.group, context) }));
  const usualNames = claimInScopes(usual);
  const givenNames = new Map<string, string[]>();
  const claims = usual.map((claim): Claim => {
    const { key, endpoint, group, scope, wanted } = claim;
    const given = { full: fullNames.get(key) ?? wanted, usual: usualNames.get(key) ?? wanted };
    givenNames.set(key, [given.full, given.usual]);
    const renamed = renamedName(endpoint, group, given, context);
    return renamed ? { key, endpoint, group, scope, ...renamed } : claim;
  });
  return { claims, givenNames };
}

function claimInScopes(claims: Claim[]): Map<string, string> {
  const scopes = Map.groupBy(claims, ({ scope }) => scope).values();
  return new Map([...scopes].flatMap((scope) => [...new NameScope().claimAll(scope)]));
}

/**
 * Types and hooks are named in one scope for the whole source. A shortened name always takes its group's in front, also
 * while no other group has it, so that a new operation renames nothing.
 */
function sourceWideClaims(claims: Claim[], methodNameOf: (claim: Claim) => string): NameClaim[] {
  const chosenNames = Map.groupBy(
    claims.filter(({ isRenamed }) => isRenamed),
    methodNameOf,
  );
  return claims.map((claim) => {
    const { key, group, rank, wanted, isRenamed } = claim;
    const own = methodNameOf(claim);
    const qualified = camelCase(group.name) + capitalise(own);
    const isShortened = claim.isShortened && own === wanted;
    const isShared = isRenamed && chosenNames.get(own)?.length !== 1;
    return { key, rank, wanted: isShortened || isShared ? qualified : own, fallback: qualified };
  });
}

/** Reports the clashes in which a selected operation takes part. */
export function reportClashes(
  endpoints: readonly NamedEndpoint[],
  selected: ReadonlySet<string>,
  reader: Reader,
): void {
  for (const endpoint of endpoints) {
    const { summary, lostTo: winner } = endpoint;
    if (!winner || !(selected.has(summary.name) || selected.has(winner.summary.name))) continue;
    reader.warn(
      childOf(endpoint.node, 'operationId'),
      'operation-name-clash',
      `${routeOf(endpoint)} and ${routeOf(winner)} would both be called ${winner.summary.methodName}.`,
      `This one is ${summary.methodName}; to choose a name, add ${JSON.stringify(routeOf(endpoint))} to "rename".`,
    );
  }
}
