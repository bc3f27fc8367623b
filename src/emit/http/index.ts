export { httpOperationEntry } from './operation.js';
export { emitHttpSource } from './source.js';
