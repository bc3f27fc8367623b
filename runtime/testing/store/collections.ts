// Sorts a library's operations into the collections that they read and write.
import { ownValue } from '../../core/values.js';
import { keyOf } from '../protocol.js';
import type { Route } from '../routes.js';
import { type Access, idKeyOf, stemOf } from './access.js';
import { EntityView } from './entity-view.js';

export interface Member extends Access {
  readonly route: Route;
  /** The operation's usual result. */
  readonly sample: unknown;
  readonly view: EntityView | undefined;
}

export interface Collection {
  readonly members: readonly Member[];
  /** The fullest view of an entity, from which the first rows are made. */
  readonly view: EntityView;
  readonly noun: string;
  /** Absent for rows that nothing tells apart. */
  readonly idKey: string | undefined;
}

const FULLEST_FIRST: readonly Access['action'][] = ['get', 'list', 'create'];

export function collectionsOf(routes: readonly Route[]): Collection[] {
  const byName = new Map<string, Member[]>();
  for (const member of routes.flatMap((route) => memberFor(route) ?? [])) {
    const name = `${sourceOf(member)} ${member.collection}`;
    byName.set(name, [...(byName.get(name) ?? []), member]);
  }
  const groups: Member[][] = [];
  // A path sorts after those above it.
  for (const [, members] of [...byName].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const home = groups.find((group) => isSearchOf(members, group) || isSameElsewhere(members, group));
    if (!home) groups.push(members);
    // The source with more operations comes first, and gives the format of the ids.
    else home.splice(members.length > home.length ? 0 : home.length, 0, ...members);
  }
  return groups.flatMap((members) => collectionOf(members) ?? []);
}

function memberFor(route: Route): Member | undefined {
  const { operation, paging } = route.binding;
  const { protocol, results } = route.source;
  if (operation.kind === 'stream') return undefined;
  const sample = ownValue(results, keyOf(operation))?.();
  const access = protocol.accessOf(operation, sample, paging);
  if (!access) return undefined;
  const { noun, entityPath } = access;
  const view = entityPath && new EntityView(noun, sample, entityPath, (result) => protocol.issuesOf(operation, result));
  return { ...access, route, sample, view };
}

function collectionOf(members: readonly Member[]): Collection | undefined {
  const [fullest] = FULLEST_FIRST.flatMap((action) => members.filter((each) => each.action === action && each.view));
  // A lone POST, such as `/login`, is an action.
  if (!fullest?.view || members.every(({ action }) => action === 'create')) return undefined;
  const { view, noun } = fullest;
  const { idArgument } = [fullest, ...members].find((each) => each.idArgument !== undefined) ?? {};
  return { members, view, noun, idKey: idKeyOf(view.sample, idArgument) };
}

/** `/pets/search` lists the entities of `/pets`, where they have the same fields. */
function isSearchOf(members: readonly Member[], group: readonly Member[]): boolean {
  const fieldsOf = ({ view }: Member): string => Object.keys(view?.sample ?? {}).join();
  return members.every(
    (search) =>
      search.action === 'list' &&
      group.some(
        (other) =>
          search.collection.replace(/\/[^/{]+$/, '') === other.collection &&
          sourceOf(search) === sourceOf(other) &&
          fieldsOf(search) === fieldsOf(other),
      ),
  );
}

/** A repository that is moving to another transport reaches the same entities through two sources. */
function isSameElsewhere(members: readonly Member[], group: readonly Member[]): boolean {
  return members.some((one) =>
    group.some(
      (other) =>
        one.route.repository === other.route.repository &&
        sourceOf(one) !== sourceOf(other) &&
        one.parents.length + other.parents.length === 0 &&
        stemOf(one.noun) === stemOf(other.noun),
    ),
  );
}

function sourceOf({ route }: Member): string {
  return route.binding.operation.source.name;
}
