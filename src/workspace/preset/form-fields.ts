import type { Definitions, Property, Shape } from '../../model/shape.js';
import { onlyShape } from './columns.js';

const INPUT_BY_FORMAT = new Map([
  ['email', 'email'],
  ['uri', 'url'],
  ['date', 'date'],
  ['date-time', 'datetime-local'],
  ['password', 'password'],
]);

/** A property that one input can hold. */
export interface FormField {
  name: string;
  /** The `type` of an `<input>`, or `select`. */
  type: string;
  required: boolean;
  options?: string[];
}

/** Undefined for a list, an object or a file. */
export function formFieldOf({ name, shape, required }: Property, definitions: Definitions): FormField | undefined {
  const only = onlyShape([shape], definitions);
  const type = only && inputTypeOf(only);
  if (!type) return undefined;
  // A required boolean may be false, whereas a required checkbox has to be ticked.
  const field = { name, type, required: required && type !== 'checkbox' };
  return only.kind === 'enum'
    ? { ...field, options: only.values.filter((value) => value !== null).map(String) }
    : field;
}

function inputTypeOf(shape: Shape): string | undefined {
  switch (shape.kind) {
    case 'string':
      return INPUT_BY_FORMAT.get(shape.format ?? '') ?? 'text';
    case 'number':
    case 'integer':
    case 'bigint':
      return 'number';
    case 'boolean':
      return 'checkbox';
    case 'date':
      return 'datetime-local';
    case 'enum':
      return shape.values.every((value) => value === null || typeof value !== 'object') ? 'select' : undefined;
    default:
      return undefined;
  }
}

/** Whether a form that has no input for the property still gives a valid value: it is left out, or is an empty list. */
export function canGoWithoutInput({ shape, required }: Property, definitions: Definitions): boolean {
  const only = onlyShape([shape], definitions);
  return !required || (only?.kind === 'array' && !only.minItems);
}
