export { graphqlOperationEntry, graphqlOptionsType } from './operation.js';
export { emitGraphqlSource } from './source.js';
