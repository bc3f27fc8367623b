import type { Paging } from '../../core/repository/paging.js';
import { ownValue } from '../../core/values.js';
import type { HttpOperation } from '../../http/operation.js';
import { pathParameter } from '../../http/parameters.js';
import { type Access, entityIn, listIn } from './access.js';

const PARAMETER = /\{([^}]+)\}/g;
const ON_ONE: Record<string, Access['action']> = {
  GET: 'get',
  PUT: 'replace',
  PATCH: 'update',
  POST: 'update',
  DELETE: 'delete',
};
/** A PUT or PATCH of a collection has the id in its body. */
const ON_COLLECTION: Record<string, Access['action']> = { POST: 'create', PUT: 'replace', PATCH: 'update' };

/** Told by the method and the path: `/orders` is a collection, and `/orders/{id}` one of its entities. */
export function httpAccess(operation: HttpOperation, sample: unknown, paging?: Paging): Access | undefined {
  const argumentFor = (name: string): string => pathParameter(operation, name).argument ?? name;
  const collectionAt = (path: string): Pick<Access, 'collection' | 'noun' | 'parents' | 'input'> => ({
    collection: path.replace(PARAMETER, '{}'),
    noun: path.split('/').reduce((last, segment) => (segment.includes('{') ? last : segment), ''),
    parents: [...path.matchAll(PARAMETER)].map(([, name = '']) => argumentFor(name)),
    input: ['body'],
  });
  const path = operation.path.replace(/(\/|\.json)$/, '');
  const [, parentPath, idParameter] = /^(.*)\/\{([^}]+)\}$/.exec(path) ?? [];
  const idArgument = idParameter === undefined ? undefined : argumentFor(idParameter);
  const entity = paging ? undefined : entityIn(sample, idArgument);
  const list = idArgument !== undefined && entity ? undefined : listIn(sample, paging);
  if (list && operation.kind === 'read') return { action: 'list', ...collectionAt(path), ...list };

  const action = ownValue(parentPath === undefined ? ON_COLLECTION : ON_ONE, operation.method);
  if (!action || (action === 'get') !== (operation.kind === 'read')) return undefined;
  return { action, ...collectionAt(parentPath ?? path), idArgument, ...entity };
}
