import { ZodType } from 'zod';
import type { Library } from '../../test/support/library.js';
import { sourcesOf } from '../inputs.js';
import type { Check } from './check.js';

/** Runs every module, builds every validator and makes every repository. */
export const load: Check = {
  name: 'load',
  faultsOf: (libraries) =>
    libraries.map((library) => {
      try {
        exercise(library);
        return [];
      } catch (error) {
        return [error instanceof Error ? `${error.stack}` : String(error)];
      }
    }),
};

function exercise(library: Library): void {
  const exported = library.load(
    'src/index.ts',
    'src/testing.ts',
    ...sourcesOf(library, 'src/lib/contracts/*/index.ts'),
  );
  const client = exported.createDataClient({ fetch: () => Promise.reject(new Error('Nothing is to be sent.')) });
  for (const [name, value] of Object.entries(exported)) {
    // Validators are built at first use, and their inner parts when a value reaches them.
    if (value instanceof ZodType) for (const probe of [{}, [], '']) value.safeParse(probe);
    else if (typeof value === 'function' && /^\P{Ll}.*Repository$/u.test(name)) Reflect.construct(value, [client]);
  }
}
