import { itemsIn } from '../../core/repository/lists.js';
import type { Paging } from '../../core/repository/paging.js';
import { type Path, valueAt } from '../../core/repository/paths.js';
import { isPlainObject } from '../complete.js';

export type Entity = Record<string, unknown>;

/** What an operation does to a collection of entities. */
export interface Access {
  readonly action: 'list' | 'get' | 'create' | 'update' | 'replace' | 'delete';
  /** The same for all operations of a source on one collection. */
  readonly collection: string;
  /** What the entities are called, in the singular or the plural. */
  readonly noun: string;
  /** The arguments that name the collection's parents, as `userId` does in `/users/{userId}/posts`. */
  readonly parents: readonly string[];
  /** The argument that names one entity, where the operation has a fixed place for it. */
  readonly idArgument?: string | undefined;
  /** Leads to the entity's fields in the arguments. */
  readonly input: Path;
  /** Leads to the list in the result. */
  readonly listPath?: Path | undefined;
  /** Leads to the entity in the result's sample, or to the list's first. Absent where the result holds none. */
  readonly entityPath?: Path | undefined;
}

const USUAL_ID_KEYS = ['id', '_id', 'uuid', 'ID', 'Id'];
const DEEPEST_ENVELOPE = 2;

/** Equal for a name's spellings, and for its singular and plural: `order_lines` and `OrderLine`. */
export function stemOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[\W_]/g, '')
    .replace(/[iy]?[es]*$/, '');
}

export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

/** The key that tells entities apart. An argument such as `username`, `petId` or `issue_number` may name it. */
export function idKeyOf(entity: unknown, argument?: string): string | undefined {
  if (!isPlainObject(entity)) return undefined;
  const keys = Object.keys(entity).filter((key) => ['string', 'number', 'bigint'].includes(typeof entity[key]));
  const usual = USUAL_ID_KEYS.find((key) => keys.includes(key));
  if (argument === undefined) return usual;
  const words = wordsOf(argument);
  const [lastWord = ''] = words.slice(-1);
  const spelled = (name: string): string | undefined => keys.find((key) => wordsOf(key).join('') === name);
  return spelled(words.join('')) ?? spelled(lastWord) ?? (/^(id|pk|uuid|key)$/.test(lastWord) ? usual : undefined);
}

/** Where a result holds one entity: it is one, or an envelope or a payload around one. */
export function entityIn(sample: unknown, idArgument?: string): Pick<Access, 'entityPath'> | undefined {
  const entityPath = onlyPathTo(sample, (value) => idKeyOf(value, idArgument) !== undefined);
  return entityPath && { entityPath };
}

/** Where a result holds a list of objects. The lines of an order are no such list, since the order has an id. */
export function listIn(sample: unknown, paging?: Paging): Pick<Access, 'listPath' | 'entityPath'> | undefined {
  const isList = (value: unknown): boolean => Array.isArray(value) && isPlainObject(value[0]);
  const listPath = paging?.items ?? onlyPathTo(sample, isList);
  const first = listPath && itemsIn(sample, listPath)?.[0];
  if (!listPath || !isPlainObject(first)) return undefined;
  const isEdge = valueAt(sample, [...listPath, '0']) !== first;
  return { listPath, entityPath: [...listPath, '0', ...(isEdge ? ['node'] : [])] };
}

/** The path of the outermost match, unless there are several as far out. It does not look into entities. */
function onlyPathTo(sample: unknown, matches: (value: unknown) => boolean): Path | undefined {
  let paths: Path[] = [[]];
  for (let depth = 0; depth <= DEEPEST_ENVELOPE; depth++) {
    const found = paths.filter((path) => matches(valueAt(sample, path)));
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
    paths = paths.flatMap((path) => {
      const holder = valueAt(sample, path);
      return isPlainObject(holder) && !idKeyOf(holder) ? Object.keys(holder).map((key) => [...path, key]) : [];
    });
  }
  return undefined;
}
