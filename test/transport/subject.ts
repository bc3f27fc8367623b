/* eslint-disable @typescript-eslint/no-explicit-any -- generated code has no types until it exists */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateLibrary } from '../support/library.js';
import type { Protocol } from './protocols.js';

/** One app's use of a generated library. */
export interface Connection {
  client: any;
  read(id: unknown, options?: object): Promise<any>;
  write(id: string, options?: object): Promise<any>;
}

/** What the suite runs against: a protocol, and a way to call the library that was generated for it. */
export interface Subject {
  name: string;
  protocol: Protocol;
  /** Laid over `data-layer.json`. */
  config?: object;
  connect(library: any, clientOptions: object): Connection;
}

export function promiseSubject(protocol: Protocol): Subject {
  return {
    name: protocol.name,
    protocol,
    connect(library, clientOptions) {
      const client = library.createDataClient(clientOptions);
      const notes = new library.NotesRepository(client);
      return {
        client,
        read: (id, options) => notes.note({ id }, options),
        write: (id, options) => notes.touchNote({ id }, options),
      };
    },
  };
}

export const schemaFile = ({ schema }: Protocol) => ({ [schema]: readFileSync(join(__dirname, 'api', schema)) });

/** The exports of a library with the source `notes` and the repository `NotesRepository`. */
export async function loadLibrary({ protocol, config }: Subject): Promise<any> {
  const library = await generateLibrary({
    files: schemaFile(protocol),
    config: {
      sources: { notes: { schema: protocol.schema } },
      repositories: { notes: { from: 'notes', select: ['operation:*'] } },
      ...config,
    },
  });
  return library.load();
}
