import * as z from 'zod';
import { isFile } from '../files.js';
import { isPresent } from '../values.js';
import { keyword } from './delegate.js';
import { canonical } from './json.js';

/** A string in one of JSON Schema's formats. The metadata is what `z.toJSONSchema` reads. */
export function formatted(format: string, isValid: (text: string) => boolean): z.ZodString {
  const schema = z.string().check(({ value, issues }) => {
    if (!isValid(value)) issues.push({ code: 'invalid_format', format, input: value, continue: true });
  });
  return schema.meta({ format });
}

/** For a pattern that compilers or linters would refuse as a literal. */
export function regex(source: string, flags = 'u'): RegExp {
  return new RegExp(source, flags);
}

function ofType(expected: string, isValid: (value: unknown) => boolean): z.ZodType {
  return z.unknown().check(({ value, issues }) => {
    if (!isValid(value)) issues.push({ code: 'invalid_type', expected, input: value });
  });
}

/** A `Blob`, a `File`, or what React Native has in their place. */
export function blob(): z.ZodType {
  return ofType('Blob', isFile);
}

/** Any value but null. */
export function nonNull(): z.ZodType {
  return ofType('a value', isPresent);
}

/** One of these values, where some are objects or arrays. */
export function oneOfValues(values: readonly unknown[]): z.ZodType {
  const allowed = new Set(values.map(canonical));
  return z
    .unknown()
    .refine((value) => allowed.has(canonical(value)), keyword('enum', `Expected one of ${[...allowed].join(', ')}`));
}
