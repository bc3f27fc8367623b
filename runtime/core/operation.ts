// What generated code describes a back end with.
export type { Operation, OperationKind, Security, SecurityScheme, Source } from './types.js';
