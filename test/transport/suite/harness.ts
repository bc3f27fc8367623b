import type { DataEvent } from '../../../runtime/index.js';
import type { CommonExports } from '../../support/exports.js';
import { FaultyServer } from '../faulty-server.js';
import { type Connection, loadLibrary, type Subject } from '../subject.js';

export const QUICK_RETRY = { baseDelayMs: 1, maxDelayMs: 5 };

export interface Harness {
  library: CommonExports;
  server: FaultyServer;
  /** Another origin. */
  foreign: FaultyServer;
  /** Those of all the test's clients. */
  events: DataEvent[];
  /** A client with these options for its source. */
  connect(sourceOptions?: object): Connection;
}

/** Fresh servers for each test of the enclosing `describe`. */
export function useHarness(subject: Subject): Harness {
  const connections: Connection[] = [];
  const harness = {
    connect(sourceOptions) {
      const connection = subject.connect(harness.library, {
        retry: QUICK_RETRY,
        onEvent: (event: DataEvent) => harness.events.push(event),
        sources: { notes: { baseUrl: harness.server.baseUrl, ...sourceOptions } },
      });
      connections.push(connection);
      return connection;
    },
  } as Harness;

  beforeAll(async () => {
    harness.library = await loadLibrary(subject);
  });
  beforeEach(async () => {
    harness.server = await new FaultyServer(subject.protocol).start();
    harness.foreign = await new FaultyServer(subject.protocol).start();
    harness.events = [];
  });
  afterEach(async () => {
    Reflect.deleteProperty(globalThis, 'location');
    await Promise.all(connections.splice(0).map(({ client }) => client.dispose()));
    await Promise.all([harness.server.stop(), harness.foreign.stop()]);
  });
  return harness;
}

/** Makes the runtime take itself for a page of this origin, until the test ends. */
export function pretendBrowser(origin: string) {
  Object.assign(globalThis, { location: new URL(origin) });
}

export const times = <T>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i));
