import type { ApiOutline } from './outline.js';
import { affectedMethods } from './affected-methods.js';

const before: ApiOutline = {
  methods: {
    'A.direct': { operation: 'GET /a', result: '#a"pi:Line' },
    'A.distant': { operation: 'GET /b', result: 'void', errors: { 404: ['list', '#a"pi:Order'] } },
    'A.apart': { operation: 'GET /c', args: { 'id!': 'string' }, result: '#a"pi:Note' },
  },
  types: {
    'a"pi:Order': { 'lines!': ['list', '#a"pi:Line'], 'parent?': '#a"pi:Order' },
    'a"pi:Line': { 'count!': 'integer' },
    'a"pi:Note': 'string',
  },
};

it('finds nothing in a copy', () => {
  expect(affectedMethods(before, structuredClone(before))).toEqual([]);
});

it('follows a changed type to each method that reaches it, through cycles too', () => {
  const after = { ...before, types: { ...before.types, 'a"pi:Line': { 'count?': 'integer' } } };
  expect(affectedMethods(before, after)).toEqual(['A.direct', 'A.distant']);
});

it('finds a method that was added, removed or changed', () => {
  const methods = { 'A.apart': { operation: 'GET /c', result: '#a"pi:Note' }, 'B.new': { operation: '', result: '' } };
  expect(affectedMethods(before, { ...before, methods })).toEqual(['A.direct', 'A.distant', 'A.apart', 'B.new']);
});
