export { type NativeFile, nativeFile } from '../core/files.js';
export type { HttpHandler, HttpRequest, HttpResponse, Interceptor } from './exchange.js';
export type { EtagOptions, HttpOptions } from './options.js';
export { urlOf } from './url-of.js';
