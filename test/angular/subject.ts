import { provideHttpClient } from '@angular/common/http';
import { createEnvironmentInjector, EnvironmentInjector } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import type { Protocol } from '../transport/protocols.js';
import type { Note, Subject } from '../transport/subject.js';
import type { AngularExports, AngularRepository, ObservableMethod } from './exports.js';
import { get } from './platform.js';

export type AngularNotes = AngularExports<AngularRepository<Record<'note' | 'touchNote', ObservableMethod<Note>>>>;

/** Injected repositories over a real `HttpClient`. Each connection has an injector of its own. */
export function angularSubject(protocol: Protocol): Subject<AngularNotes> {
  return {
    name: `${protocol.name} in Angular`,
    protocol,
    config: { framework: 'angular' },
    connect({ provideDataLayer, NotesRepository, DATA_CLIENT }, clientOptions) {
      const providers = [provideHttpClient(), provideDataLayer(clientOptions), NotesRepository];
      const injector = createEnvironmentInjector(providers, get(EnvironmentInjector));
      const notes = injector.get(NotesRepository);
      return {
        client: injector.get(DATA_CLIENT),
        read: (id, options) => firstValueFrom(notes.note({ id }, options)),
        write: (id, options) => firstValueFrom(notes.touchNote({ id }, options)),
      };
    },
  };
}
