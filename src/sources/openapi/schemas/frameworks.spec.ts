import { SpecFile } from '../files/spec-file.js';
import { descendantOf } from '../node.js';
import type { SpecDocument } from '../document.js';
import { frameworkOf } from './frameworks.js';

function nameOf(spec: object): string | undefined {
  const { root } = new SpecFile('api.json', JSON.stringify(spec), () => undefined);
  const document = { root, swagger: 'swagger' in spec, schemas: descendantOf(root, 'definitions') };
  return frameworkOf(document as SpecDocument)?.name;
}

const withOperation = (get: object) => ({ paths: { '/users': { parameters: [], get } } });

it.each([
  ['NestJS', withOperation({ operationId: 'UsersController_findAll' })],
  ['springdoc', withOperation({ tags: ['user-controller'] })],
  ['springdoc', { info: { title: 'OpenAPI definition' } }],
  ['springdoc', { servers: [{ url: '/', description: 'Generated server url' }] }],
  ['Springfox', withOperation({ operationId: 'listUsingGET_1' })],
  ['swag', { swagger: '2.0', definitions: { 'main.Account': {} } }],
  [undefined, { swagger: '2.0', definitions: { Account: {}, 'io.k8s.api.Pod': {} } }],
  [undefined, withOperation({ operationId: 'getController', tags: ['controllers'] })],
])('recognises %s in %j', (name, spec) => {
  expect(nameOf(spec)).toBe(name);
});
