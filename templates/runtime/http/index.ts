export type { HttpHandler, HttpRequest, HttpResponse, Interceptor } from './exchange.js';
export type { EtagOptions, HttpOptions } from './options.js';
