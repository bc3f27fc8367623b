import { newClient, type DataClient } from '../core/client.js';
import type { ClientOptions } from '../core/options.js';
import type { OverridesFor, Repositories } from './answers.js';
import { type MockFetchFor, mockFetchFor } from './mock-fetch.js';
import type { MockLibrary } from './protocol.js';

/** A real client, with every policy and validator, whose calls a mock answers. */
export interface MockClientFor<Library extends Repositories<Library>> extends DataClient {
  readonly mock: MockFetchFor<Library>;
}

/** Overrides, or a mock `fetch` that the test keeps to see its calls. */
export type MocksFor<Library extends Repositories<Library>> = OverridesFor<Library> | MockFetchFor<Library>;

function asMockFetch<Library extends Repositories<Library>>(
  library: MockLibrary,
  mocks: MocksFor<Library> | undefined,
): MockFetchFor<Library> {
  return typeof mocks === 'function' ? (mocks as MockFetchFor<Library>) : mockFetchFor<Library>(library, mocks);
}

export function mockClientFor<Library extends Repositories<Library>>(
  library: MockLibrary,
  mocks?: MocksFor<Library>,
  options?: ClientOptions,
): MockClientFor<Library> {
  const mock = asMockFetch(library, mocks);
  return Object.assign(newClient(mock.clientOptions(options)), { mock });
}
