// What a transport implements, and what it is given.
export type { Call, Observer, SourceContext, Transport } from './types.js';
