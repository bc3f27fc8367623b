// What hand-written code imports: as `nx-data-layer/runtime`, or inside a library as `data-access/index.gen`.
export * from './core/forms/index.js';
export * from './core/index.js';
export * from './core/repository/index.js';
export * from './http/index.js';
