import fc from 'fast-check';
import { matchWithin } from './backtracker.js';
import { testPattern } from './match.js';
import { slowInputFor } from './slow-input.js';
import { parsePattern } from './syntax.js';

it("the backtracker agrees with JavaScript's engine", () => {
  const { source } = fc.letrec<{ source: string; term: string }>((tie) => ({
    source: fc
      .array(fc.array(tie('term'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
      .map((ways) => ways.map((terms) => terms.join('')).join('|')),
    term: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(fc.constantFrom('a', 'b', 'A', '.', '[ab]', '[^a]', '\\s', '😀'), quantifier())
        .map((parts) => parts.join('')),
      fc.constantFrom('^', '$', '\\b', '\\B'),
      fc
        .tuple(fc.constantFrom('(', '(?:'), tie('source'), quantifier())
        .map(([open, inner, times]) => `${open}${inner})${times}`),
      fc.tuple(fc.constantFrom('(?=', '(?!', '(?<=', '(?<!'), tie('source')).map(([open, inner]) => `${open}${inner})`),
    ),
  }));
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'A', ' ', '\n'), maxLength: 6 });
  const whole = fc.tuple(fc.constantFrom('$&', '^(?:$&)$$', '(a|b+)(?:$&)\\1'), source);
  const property = fc.property(whole, fc.constantFrom('', 'u', 'iu', 'ms'), text, ([form, inner], flags, input) => {
    const pattern = { source: inner.replace(/^.*$/s, form), flags };
    const verdict = matchWithin(1_000_000, parsePattern(pattern)!, input);
    fc.pre(verdict !== undefined);
    expect(verdict).toBe(new RegExp(pattern.source, flags).test(input));
  });
  fc.assert(property, { seed: 20, numRuns: 2000 });
});

function quantifier() {
  return fc.constantFrom('', '', '*', '+', '?', '{2}', '{1,2}', '*?', '+?');
}

it('gives up on a text that would take years, and not on a long one', () => {
  const pattern = { source: '^([A-Za-z]+ ?)*$', flags: 'u' };
  expect(testPattern(pattern, `${'a'.repeat(60)}.`)).toBeUndefined();
  expect(testPattern(pattern, 'word '.repeat(10_000))).toBe(true);
  expect(testPattern(pattern, 'a.')).toBe(false);
  expect(testPattern({ source: '(?:){1000000000}b', flags: '' }, 'a')).toBeUndefined();
});

it.each([
  '^([A-Za-z]+ ?)*$',
  '^(a|a)*$',
  '^(\\w|\\d)+$',
  '^(a|b|ab)*$',
  '^id-(\\d{1,10}){1,20}$',
  '^https?://([a-z0-9]+\\.?)+/$',
  '^(?=(x+x+)+y)',
  '^\\s*.*\\s*.*x$',
  '^([a-zA-Z0-9])(([\\-.]|[_]+)?([a-zA-Z0-9]+))*(@){1}[a-z0-9]+[.]{1}[a-z]{2,3}$',
])('%s can backtrack badly', (source) => {
  expect(slowInputFor({ source, flags: '' })).toBeDefined();
});

it.each([
  '^[a-z0-9]+(?:-[a-z0-9]+)*$',
  '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$',
  '^(\\d{1,3}\\.){3}\\d{1,3}$',
  '^[^@\\s]+@[^@\\s]+\\.[^@\\s]+$',
  '^(?=.*[a-z])(?=.*\\d).{8,}$',
  '.*\\S.*',
  '[a-z]+@',
])('%s is not reported', (source) => {
  expect(slowInputFor({ source, flags: '' })).toBeUndefined();
});
