import { InputError } from '../../../base/diagnostic.js';
import type { SourceContext } from '../../../model/model.js';
import { camelCase, isMethodName, pascalCase, usableMethodName, wordsOf } from '../../../model/names.js';
import { exactRename, renameByRules } from '../../../model/renames.js';
import { childOf, textOf } from '../node.js';
import { type Endpoint, isRead, routeOf } from '../operations/endpoints.js';
import type { Group } from './groups.js';
import { shortenId } from './id-formats.js';

/** Where a name comes from, the strongest in a clash first. */
const ORIGINS = ['renamed', 'declared', 'recased', 'shortened', 'derived'] as const;

/** A method's name before clashes are resolved. */
export interface WantedName {
  wanted: string;
  /** The lower rank wins a clash. */
  rank: number;
  /** The name to use if it loses one. */
  fallback?: string;
  isRenamed?: boolean;
  /** Whether it is too short to stand without its repository's name. */
  isShortened?: boolean;
}

export function operationIdOf({ node }: Endpoint): string | undefined {
  return textOf(childOf(node, 'operationId'));
}

/** From the whole id, or from the route where there is none. */
export function fullName(endpoint: Endpoint, id = operationIdOf(endpoint)): WantedName {
  if (id === undefined || wordsOf(id).length === 0) return wantedNameOf(endpoint, derivedName(endpoint), 'derived');
  const name = usableMethodName(camelCase(id));
  return wantedNameOf(endpoint, name, name === id ? 'declared' : 'recased');
}

/** As the library's conventions have it. */
export function usualName(
  endpoint: Endpoint,
  { subject }: Group,
  { config }: SourceContext,
  id = operationIdOf(endpoint),
): WantedName {
  const full = fullName(endpoint, id);
  const short = config.conventions.shortNames && id !== undefined && shortenId({ ...endpoint, id, subject });
  if (!short) return full;
  const shortened = wantedNameOf(endpoint, usableMethodName(camelCase(short)), 'shortened');
  // Of Java's overloads `list` and `list_1`, the one without a number keeps the name.
  if (shortened.wanted === full.wanted) return { ...full, isShortened: true };
  return { ...shortened, fallback: full.wanted, isShortened: true };
}

/**
 * What `rename` makes of a name; undefined where it says nothing of it.
 * @param given The names that the endpoint has without `rename`: from its whole id, and as the conventions have it.
 */
export function renamedName(
  endpoint: Endpoint,
  group: Group,
  given: { full: string; usual: string },
  context: SourceContext,
): WantedName | undefined {
  const { config, source } = context;
  const id = operationIdOf(endpoint);
  const renamed = (name: string, isShortened?: boolean): WantedName => ({
    ...wantedNameOf(endpoint, name, 'renamed'),
    isRenamed: true,
    isShortened,
  });

  const ownKeys = [routeOf(endpoint), id, given.full];
  const exact = exactRename(source, [...ownKeys, given.usual]);
  if (exact && isMethodName(exact.name)) return renamed(exact.name, !ownKeys.includes(exact.key));
  if (exact) {
    throw new InputError({
      ...config.placeOf('sources', source.name, 'rename', exact.key),
      cause: `${JSON.stringify(exact.name)} cannot be the name of a method.`,
      remedy: `Choose another, such as ${JSON.stringify(usableMethodName(camelCase(exact.name)))}.`,
    });
  }

  const changedId = renameByRules(source, [id]);
  if (changedId) return { ...usualName(endpoint, group, context, changedId.name), rank: rankOf(endpoint, 'recased') };
  const changedName = renameByRules(source, [given.usual]);
  if (!changedName) return undefined;
  return { ...fullName(endpoint, changedName.name), isShortened: given.usual !== given.full };
}

function wantedNameOf(endpoint: Endpoint, wanted: string, origin: (typeof ORIGINS)[number]): WantedName {
  // A number could pass to another operation when a third joins the clash; the route cannot.
  const fallback = origin === 'derived' ? undefined : wanted + pascalCase(derivedName(endpoint));
  return { wanted, rank: rankOf(endpoint, origin), fallback };
}

/** By origin; within one origin, a read wins over a write. */
function rankOf(endpoint: Endpoint, origin: (typeof ORIGINS)[number]): number {
  return 2 * ORIGINS.indexOf(origin) + (isRead(endpoint) ? 0 : 1);
}

/** `GET /authors/{id}/books` gives `getAuthorsByIdBooks`. */
function derivedName({ method, path }: Endpoint): string {
  const spelled = path.replace(/\{([^{}]*)\}/g, ' by $1 ');
  return usableMethodName(camelCase(`${method.toLowerCase()} ${wordsOf(spelled).length > 0 ? spelled : 'root'}`));
}
