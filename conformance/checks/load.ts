import { ZodType } from 'zod';
import { sourcesOf } from '../inputs.js';
import type { Check } from './check.js';

/** Runs every module, builds every validator and makes every repository. */
export const load: Check = {
  name: 'load',
  faultsOf(library) {
    const exported = library.load('src/index.ts', ...sourcesOf(library, 'src/lib/contracts/*/index.ts'));
    const client = exported.createDataClient({ fetch: () => Promise.reject(new Error('Nothing is to be sent.')) });
    return Object.entries(exported).flatMap(([name, value]) => {
      try {
        // Validators are built at first use, and their inner parts when a value reaches them.
        if (value instanceof ZodType) for (const probe of [{}, [], '']) value.safeParse(probe);
        else if (typeof value === 'function' && /.Repository$/.test(name)) Reflect.construct(value, [client]);
        return [];
      } catch (error) {
        return `${name}: ${error}`;
      }
    });
  },
};
