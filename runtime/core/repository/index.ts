export { errorBody } from './error-body.js';
export { type CursorPage, pageAt } from './page-at.js';
export { items, pages } from './pages.js';
export { type DataResult, fromResult, type PlainDataError, toResult } from './result.js';
export type { ArgsOf, ItemOf, ResultOf } from './types.js';
export { watch, type Watcher, type WatchObserver } from './watch.js';
