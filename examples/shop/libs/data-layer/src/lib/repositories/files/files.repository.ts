import { type FilesMappers, FilesRepositoryBase } from './files.repository.gen.js';

/**
 * Domain mapping, by method. What a mapper returns is the method's result in calls, watchers, pages and hooks.
 *
 * @example
 * // For a method named getOrder:
 * getOrder: ({ createdAt, ...order }) => ({ ...order, created: new Date(createdAt) }),
 */
const mappers = {} satisfies FilesMappers;

/** This class is yours: add methods, or override those of the base class. */
export class FilesRepository extends FilesRepositoryBase<typeof mappers> {
  protected override readonly mappers = mappers;
}
