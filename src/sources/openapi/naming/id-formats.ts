// The operation ids that back-end frameworks make up, and the part of each that a person chose.
import { wordsOf } from '../../../model/names.js';
import type { Endpoint } from '../operations/endpoints.js';
import { hasControllerTag, isRoutePrefix, literalSegmentsOf } from './groups.js';

export interface IdentifiedEndpoint extends Endpoint {
  id: string;
  /** The tag or path segment that its group is named after. */
  subject: string;
}

/** Gives what is left of an id without the framework's additions, or undefined for an id in another format. */
type IdFormat = (endpoint: IdentifiedEndpoint) => string | undefined;

const ID_FORMATS: readonly IdFormat[] = [controllerMethod, fastApi, apiPlatform, django, springfox, springdoc];

/** Django REST Framework's actions by HTTP method, as drf-spectacular and drf-yasg call them. */
const DJANGO_ACTIONS = new Map([
  ['GET', ['list', 'retrieve', 'read']],
  ['POST', ['create']],
  ['PUT', ['update']],
  ['PATCH', ['partial_update']],
  ['DELETE', ['destroy', 'delete']],
]);

export function shortenId(endpoint: IdentifiedEndpoint): string | undefined {
  return ID_FORMATS.map((format) => format(endpoint)).find((short) => short && /^\p{L}/u.test(short));
}

/** NestJS's `UsersController_findAll` and LoopBack's `UserController.find`. */
function controllerMethod({ id, path }: IdentifiedEndpoint): string | undefined {
  const [, owner = '', method] = /^(\w+)Controller(?:V\d+)?[_.](.+)$/.exec(id) ?? [];
  return isAboutControllers(owner, path) ? undefined : method;
}

function isAboutControllers(owner: string, path: string): boolean {
  return path.toLowerCase().includes(`${owner.toLowerCase()}controller`);
}

/** `read_item_items__item_id__get`: the function's name, then the route. */
function fastApi({ id, method, path }: IdentifiedEndpoint): string | undefined {
  const route = `${fastApiRouteOf(path)}_${method.toLowerCase()}`;
  const name = id.endsWith(route) ? id.slice(0, -route.length) : undefined;
  // API Platform's `api_books_post` only looks like it.
  return name === 'api' ? undefined : name;
}

/** A path as FastAPI spells it in the names that it makes up. */
export function fastApiRouteOf(path: string): string {
  return path.replace(/[^\p{L}\p{N}_]/gu, '_');
}

/** `api_books_get_collection` and `api_books_idreviews_post`. */
function apiPlatform(endpoint: IdentifiedEndpoint): string | undefined {
  const { id, method, path } = endpoint;
  const [, route = '', action] = /^_?api_(.+)_((?:get|post|put|patch|delete)(?:_collection)?)$/.exec(id) ?? [];
  if (!action?.startsWith(method.toLowerCase()) || !lettersOf(path).endsWith(lettersOf(route))) return undefined;
  const segments = literalSegmentsOf(path).filter((segment) => !isRoutePrefix(segment));
  const own = segments.findIndex((segment) => isSameNoun(segment, endpoint.subject));
  if (own < 0) return [...segments, action].join(' ');
  const parents = own > 0 ? ['of', ...segments.slice(0, own)] : [];
  return [...segments.slice(own + 1), action, ...parents].join(' ');
}

/** `api_v1_users_list`: the route without its parameters, then the action. */
function django({ id, method, path, subject }: IdentifiedEndpoint): string | undefined {
  const action = DJANGO_ACTIONS.get(method)?.find((each) => id.replace(/_\d+$/, '').endsWith(`_${each}`));
  if (!action) return undefined;
  const route = id.slice(0, id.lastIndexOf(`_${action}`));
  const segments = literalSegmentsOf(path);
  const spelled = (text: string): string => text.replace(/[-.]/g, '_');
  const start = segments.findIndex((_, index) => spelled(segments.slice(index).join('_')) === spelled(route));
  if (start < 0) return undefined;
  const meaningful = segments.slice(start).filter((segment) => !isRoutePrefix(segment));
  return [...meaningful.slice(isSameNoun(meaningful[0] ?? '', subject) ? 1 : 0), action].join(' ');
}

/** `listUsingGET_1`. */
function springfox({ id, method }: IdentifiedEndpoint): string | undefined {
  const [, name, verb] = /^(.+)Using([A-Z]+)(?:_?\d+)?$/.exec(id) ?? [];
  return verb === method ? name : undefined;
}

/**
 * `list_1`: the number tells apart the Java methods of one name, and moves from one to another as controllers are
 * added. So a name that any controller might use counts as shortened even while it has no number.
 */
function springdoc(endpoint: IdentifiedEndpoint): string | undefined {
  const [, name, number] = /^([a-z][a-zA-Z\d]*)(_[1-9]\d?)?$/.exec(endpoint.id) ?? [];
  if (!name || number) return name;
  const namesSubject = wordsOf(endpoint.subject).some((word) => wordsOf(name).some((own) => isSameNoun(own, word)));
  return hasControllerTag(endpoint) && !namesSubject ? name : undefined;
}

function lettersOf(text: string): string {
  return wordsOf(text).join('').toLowerCase();
}

function isSameNoun(a: string, b: string): boolean {
  const stemOf = (text: string): string => lettersOf(text).replace(/(ies|y|s?ses|s?s|es|e)$/, '');
  return stemOf(a) === stemOf(b);
}
