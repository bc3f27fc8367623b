export { items$, pages$, watch$ } from './observables.js';
export type { AngularOptions, HttpClientOptions } from './options.js';
export {
  type DataResource,
  dataResource,
  type DataResourceOptions,
  type PagedResource,
  pagedResource,
} from './resource.js';
