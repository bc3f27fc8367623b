import type { DataClient } from '../core/client.js';
import type { AnyRepository } from '../core/repository/repository.js';

export type RepositoryClass<R> = new (client: DataClient, ...more: never[]) => R;

/** A provider's client, and the repositories that were given with it or have been made for it. */
export interface ClientRepositories {
  readonly client: DataClient;
  readonly instances: AnyRepository[];
}

/** The one instance of a repository that all hooks share. */
export function instanceIn<R extends AnyRepository>(
  { client, instances }: ClientRepositories,
  Repository: RepositoryClass<R>,
): R {
  const known = instances.find((instance): instance is R => instance instanceof Repository);
  if (known) return known;
  const made = new Repository(client);
  instances.push(made);
  return made;
}
