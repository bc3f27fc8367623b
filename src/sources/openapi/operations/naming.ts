import { InputError } from '../../../base/diagnostic.js';
import { sortedBy } from '../../../base/order.js';
import {
  camelCase,
  isMethodName,
  kebabCase,
  type NameClaim,
  NameScope,
  pascalCase,
  usableMethodName,
  wordsOf,
} from '../../../model/names.js';
import type { OperationSummary } from '../../../model/operation.js';
import { childOf, itemsOf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import { type Endpoint, isRead, routeOf } from './endpoints.js';

/** Where a name comes from, the strongest in a clash first. */
const ORIGINS = ['renamed', 'declared', 'recased', 'derived'] as const;

/** Segments that say nothing of what a path is about: `api`, `v2`, `v1beta1`, `2024-01-01`. */
const FILLER_SEGMENT = /^(apis?|rest|v?\d[\d._-]*((alpha|beta|p)\d*)*)$/i;

export interface NamedEndpoint extends Endpoint {
  summary: OperationSummary;
  /** The name it would have had, where another operation has that. */
  lost?: string;
}

/** Gives each endpoint its method name and group. Sorted by name. */
export function nameEndpoints(endpoints: Endpoint[], reader: Reader): NamedEndpoint[] {
  const own = endpoints.map((endpoint) => ({ endpoint, claim: claimOf(endpoint) }));
  const generated = new NameScope().claimAll(own.map(({ claim }) => claim));
  const claimed = own.map(({ endpoint, claim }) => {
    const renamed = renamedMethod([routeOf(endpoint), operationIdOf(endpoint), generated.get(claim.key)], reader);
    return { endpoint, claim: renamed === undefined ? claim : claimOf(endpoint, renamed) };
  });
  const names = new NameScope().claimAll(claimed.map(({ claim }) => claim));
  const named = claimed.map(({ endpoint, claim }): NamedEndpoint => {
    const name = names.get(claim.key) ?? claim.wanted;
    const tags = tagsOf(endpoint);
    const summary = {
      name,
      id: operationIdOf(endpoint) ?? routeOf(endpoint),
      group: groupOf(endpoint, tags, reader),
      facets: { tag: tags, path: [endpoint.path] },
    };
    return { ...endpoint, summary, lost: name === claim.wanted ? undefined : claim.wanted };
  });
  return sortedBy(named, ({ summary }) => summary.name);
}

/** Reports the clashes in which a selected operation takes part. */
export function reportClashes(
  all: ReadonlyMap<string, NamedEndpoint>,
  selected: ReadonlySet<string>,
  reader: Reader,
): void {
  for (const [name, endpoint] of all) {
    const winner = endpoint.lost === undefined ? undefined : all.get(endpoint.lost);
    if (!winner || !(selected.has(name) || selected.has(winner.summary.name))) continue;
    reader.warn(
      childOf(endpoint.node, 'operationId'),
      'operation-name-clash',
      `${routeOf(endpoint)} and ${routeOf(winner)} would both be called ${endpoint.lost}.`,
      `This one is ${name}; to choose a name, add ${JSON.stringify(routeOf(endpoint))} to "rename".`,
    );
  }
}

function operationIdOf({ node }: Endpoint): string | undefined {
  return textOf(childOf(node, 'operationId'));
}

function claimOf(endpoint: Endpoint, renamed?: string): NameClaim {
  const id = operationIdOf(endpoint);
  const derived = derivedName(endpoint);
  const declared = id !== undefined && wordsOf(id).length > 0 ? usableMethodName(camelCase(id)) : undefined;
  const claim = (wanted: string, origin: (typeof ORIGINS)[number]): NameClaim => ({
    key: `${endpoint.path} ${endpoint.method} ${endpoint.node.pointer}`,
    wanted,
    rank: 2 * ORIGINS.indexOf(origin) + (isRead(endpoint) ? 0 : 1),
    // A number could pass to another operation when a third joins the clash; the route cannot.
    fallback: origin === 'derived' ? undefined : wanted + pascalCase(derived),
  });

  if (renamed) return claim(renamed, 'renamed');
  if (declared) return claim(declared, declared === id ? 'declared' : 'recased');
  return claim(derived, 'derived');
}

/** `GET /authors/{id}/books` gives `getAuthorsByIdBooks`. */
function derivedName({ method, path }: Endpoint): string {
  const spelled = path.replace(/\{([^{}]*)\}/g, ' by $1 ');
  return usableMethodName(camelCase(`${method.toLowerCase()} ${wordsOf(spelled).length > 0 ? spelled : 'root'}`));
}

function renamedMethod(keys: (string | undefined)[], { context: { config, source } }: Reader): string | undefined {
  const key = keys.find((candidate) => candidate !== undefined && Object.hasOwn(source.rename, candidate));
  const name = key === undefined ? undefined : source.rename[key];
  if (key === undefined || name === undefined) return undefined;
  if (isMethodName(name)) return name;
  throw new InputError({
    ...config.placeOf('sources', source.name, 'rename', key),
    cause: `${JSON.stringify(name)} cannot be the name of a method.`,
    remedy: `Choose another, such as ${JSON.stringify(usableMethodName(camelCase(name)))}.`,
  });
}

function tagsOf({ node }: Endpoint): string[] {
  const tags = childOf(node, 'tags');
  return (Array.isArray(tags.value) ? itemsOf(tags) : [tags]).map(textOf).filter((tag) => tag !== undefined);
}

function groupOf({ path }: Endpoint, tags: string[], { document, context: { source } }: Reader): string {
  const segments = path
    .replace(/[?#].*|\{[^{}]*\}|\.(json|xml)\b/g, '')
    .split('/')
    .map((segment) => segment.replace(/:.*/, ''))
    .filter((segment) => !FILLER_SEGMENT.test(segment));
  const subject = [...tags, ...segments].find((text) => wordsOf(text).length > 0) ?? source.name;
  // Where a tag is spelled like a schema, that spelling renames the schema and the kebab-case one the group.
  const keys = [kebabCase(subject), ...(Object.hasOwn(recordOf(document.schemas), subject) ? [] : [subject])];
  const key = keys.find((candidate) => Object.hasOwn(source.rename, candidate));
  return kebabCase((key === undefined ? undefined : source.rename[key]) ?? subject);
}
