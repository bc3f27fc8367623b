import { notASchema, protocolOf } from './protocol-of.js';

it.each([
  ['# type Query {\nopenapi: 3.1.0', 'http'],
  ['info:\n  description: |\n    type Query { a: Int }\n"swagger": "2.0"', 'http'],
  ['{"paths":{"x":{"example":{"__schema":{}}}},"openapi":"3.0.0"}', 'http'],
  ['// A comment.\n{ "x": { "__schema": 1 }, "openapi": "3.0.0" }', 'http'],
  ['{ openapi: 3.0.0 }', 'http'],
  ['{"data":{"__schema":{"description":"\\"openapi\\": 3"}}}', 'graphql'],
  ['type Query {\nopenapi: String\npaths: [String]\n}', 'graphql'],
  ['"Docs" type Query { a: Int }', 'graphql'],
  ['extend schema @link(url: "x")', 'graphql'],
  ['scalar Date', 'graphql'],
  ['<pre>\nopenapi: 3.0.0</pre>', undefined],
  ['name: a\ntype: object', undefined],
])('%j is %s', (text, protocol) => {
  expect(protocolOf(text)).toBe(protocol);
});

it.each([
  [' \n', 'empty'],
  ['version https://git-lfs.github.com/spec/v1', 'git lfs pull'],
  ['asyncapi: 3.0.0', 'AsyncAPI'],
  ['query Order($id: ID) { order { id } }', '"documents"'],
  ['{\n"a": 1\n"b": 2}', 'a:3:1  A comma is missing.'],
])('says what %j is instead', (text, message) => {
  expect(notASchema(text, 'a').message).toContain(message);
});
