import { transformSync } from 'esbuild';
import { get, json, ref, specOf } from '../verify/traffic.js';
import { BFF, filesOf, generateBff, shopWorkspace } from './workspace.js';

it('joins from a type called Result without declaring that name twice', async () => {
  const text = { type: 'string' };
  const parameters = [{ name: 'id', in: 'path', required: true, schema: text }];
  const paths = {
    '/search': get('search', { 200: json(ref('Result')) }),
    '/customers/{id}': { parameters, ...get('getCustomer', { 200: json(ref('Customer')) }) },
  };
  const schemas = {
    Result: { type: 'object', properties: { customerId: text } },
    Customer: { type: 'object', properties: { name: text } },
  };
  const tree = await shopWorkspace(specOf(paths, schemas));
  await generateBff(tree, {});

  const [, resolvers] = Object.entries(filesOf(tree)).find(
    ([path, code]) => path.startsWith(`${BFF}/src/resolvers/`) && code.includes('async customer('),
  )!;
  expect(() => transformSync(resolvers, { loader: 'ts' })).not.toThrow();
});
