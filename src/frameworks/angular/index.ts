import type { LibrarySupport } from '../library-support.js';
import { ANGULAR_EMITTER } from './emitter.js';

export const ANGULAR: LibrarySupport = {
  emitter: ANGULAR_EMITTER,
  packages: ['@angular/core', '@nx/angular'],
  setUpExport: 'provideDataLayer',
  compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: false },
  jest: {
    // Angular ships nothing but ES modules.
    settings: [String.raw`transformIgnorePatterns: ['node_modules/(?!.*\\.mjs$)']`],
    parser: ['decorators: true'],
  },
  needsManifest: true,
};
