import { createTree } from '@nx/devkit/testing';
import { JsonFile } from './json-file.js';
import { treeFiles } from '../workspace/tree-files.js';

function edited(text: string, edit: (file: JsonFile) => void) {
  const tree = createTree();
  tree.write('a.json', text);
  edit(new JsonFile(treeFiles(tree), 'a.json'));
  return tree.read('a.json', 'utf8');
}

it.each([
  ['an empty object', '{}', '{\n  "b": 2\n}'],
  ['an object on one line', '{ "a": 1 }', '{ "a": 1, "b": 2 }'],
  ['a comment after the last entry', '{\n  "a": 1 // Why, then.\n}', '{\n  "a": 1, // Why, then.\n  "b": 2\n}'],
  ['only a comment', '{\n  // None.\n}', '{\n  // None.\n  "b": 2\n}'],
  ['a trailing comma and tabs', '{\n\t"a": 1,\n}', '{\n\t"a": 1,\n\t"b": 2,\n}'],
  ['a byte order mark and CRLF', '\uFEFF{\r\n "a": 1\r\n}\r\n', '\uFEFF{\r\n "a": 1,\r\n "b": 2\r\n}\r\n'],
  ['the key itself', '{ "b" :  1 /* kept */ }', '{ "b" :  2 /* kept */ }'],
])('sets a key in a file with %s', (_case, given, want) => {
  expect(edited(given, (file) => file.set(['b'], 2))).toBe(want);
});

it.each([
  ['first', '{\n  "b": [\n    2\n  ],\n  "c": 3\n}', '{\n  "c": 3\n}'],
  ['last, after a comment', '{\n  "a": 1, // Why, then.\n  "b": 2\n}', '{\n  "a": 1 // Why, then.\n}'],
  ['last, with a trailing comma', '{\r\n  "a": 1,\r\n  "b": 2,\r\n}', '{\r\n  "a": 1,\r\n}'],
  ['before a comment', '{\n  "b": 2, // Mine.\n  "c": 3\n}', '{\n   // Mine.\n  "c": 3\n}'],
  ['alone', '{"b": 2}', '{}'],
  ['absent', '{"a": 1}', '{"a": 1}'],
])('removes a key that is %s', (_case, given, want) => {
  expect(edited(given, (file) => file.remove(['b']))).toBe(want);
});

it('makes the objects on the way', () => {
  expect(edited('{\n    "a": {}\n}', (file) => file.set(['a', '__proto__', 'c'], 1))).toBe(
    '{\n    "a": {\n        "__proto__": {\n            "c": 1\n        }\n    }\n}',
  );
});

it.each([
  ['{ "a": ["x"] }', '{ "a": ["x", "y"] }'],
  ['{ "a": ["y"] }', '{ "a": ["y"] }'],
  ['{ "a": "y" }', '{ "a": "y" }'],
  ['{ "a": "x" }', '{ "a": [\n  "x",\n  "y"\n] }'],
])('adds to the list in %s', (given, want) => {
  expect(edited(given, (file) => file.add(['a'], 'y'))).toBe(want);
});

it('refuses a file that is not JSON', () => {
  expect(() => edited('{\n  "a" 1 }', () => undefined)).toThrow('a.json:2:7  A colon is missing.');
});
