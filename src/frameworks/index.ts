import type { Framework } from '../config/config.js';
import { ANGULAR } from './angular/index.js';
import type { LibrarySupport } from './library-support.js';
import { PLAIN } from './plain/index.js';
import { REACT } from './react/index.js';
import { VUE } from './vue/index.js';

/** Each framework's libraries. Their applications are in `apps/index.ts`, which loads TypeScript's parser. */
export const FRAMEWORKS: Record<Framework, LibrarySupport> = { none: PLAIN, angular: ANGULAR, react: REACT, vue: VUE };

export function isFramework(name: string): name is Framework {
  return Object.hasOwn(FRAMEWORKS, name);
}
