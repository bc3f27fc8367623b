import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DataClient } from '../../runtime/index.js';
import type { CommonExports, IndexExports, Method, Repository } from '../support/exports.js';
import { generateLibrary } from '../support/library.js';
import type { Protocol } from './protocols.js';

export interface Note {
  id: string;
  state: string;
  reader: string;
}

export type NotesExports = IndexExports<Repository<Record<'note' | 'touchNote', Method<Note>>>>;

/** One app's use of a generated library. */
export interface Connection {
  client: DataClient;
  read(id: unknown, options?: object): Promise<Note>;
  write(id: string, options?: object): Promise<Note>;
}

/** What the suite runs against: a protocol, and a way to call the library that was generated for it. */
export interface Subject<Exports extends CommonExports = CommonExports> {
  name: string;
  protocol: Protocol;
  /** Laid over `data-layer.json`. */
  config?: object;
  connect(library: Exports, clientOptions: object): Connection;
}

export function promiseSubject(protocol: Protocol): Subject<NotesExports> {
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
export async function loadLibrary<Exports extends CommonExports>({
  protocol,
  config,
}: Subject<Exports>): Promise<Exports> {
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
