export { delayed, type FailureDetails, failWith, paged, streamOf } from './answers.js';
export type { Factory, Overrides } from './factory.js';
export type { MockCall, MockOptions } from './mock-fetch.js';
export { createMswHandlers } from './msw.js';
