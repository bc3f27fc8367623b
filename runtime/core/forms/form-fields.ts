import { keysOfField } from '../error-formats/field-names.js';
import type { FieldError } from '../errors.js';
import { memberOf } from '../values.js';
import { isContainer } from './input-values.js';
import { INPUT_ARGUMENTS } from './input-arguments.js';

/** A place in a form that can show an error. */
export interface FormField {
  /** Dotted, such as `lines.0.quantity`. */
  readonly name: string;
  /** A list or a group, and not an input. It shows no errors of its members. */
  readonly isGroup: boolean;
  show(message: string): void;
}

/** Shows each field's errors as one message, and gives those that fit no field. */
export function showFieldErrors(fields: readonly FormField[], error: unknown): FieldError[] {
  const given = memberOf(error, 'fieldErrors');
  const messages = new Map<FormField, Set<string>>();
  const unmatched: FieldError[] = [];
  for (const fieldError of Array.isArray(given) ? (given as FieldError[]) : []) {
    const field = fieldNamed(fields, fieldError.field);
    if (field) messages.set(field, (messages.get(field) ?? new Set<string>()).add(fieldError.message));
    else unmatched.push(fieldError);
  }
  for (const field of fields) {
    const own = messages.get(field);
    if (own) field.show([...own].join(' '));
  }
  return unmatched;
}

/** A server may name a field with or without the argument that it is in, and a GraphQL one in its own spelling. */
function fieldNamed(fields: readonly FormField[], name: string): FormField | undefined {
  const keys = keysOfField(name);
  if (keys.length === 0) return undefined;
  const isInArgument = INPUT_ARGUMENTS.some((argument) => argument === keys[0]);
  const others = isInArgument ? [keys.slice(1)] : INPUT_ARGUMENTS.map((argument) => [argument, ...keys]);
  const names = [name, ...[keys, ...others].map((path) => path.join('.'))];
  const rules: ((field: FormField, wanted: string) => boolean)[] = [
    (field, wanted) => field.name === wanted,
    (field, wanted) => plain(field.name) === plain(wanted),
    // One input may hold a whole list, as a multiple select does.
    (field, wanted) => !field.isGroup && plain(wanted).startsWith(`${plain(field.name)}.`),
  ];
  const found = rules.flatMap((fits) => names.map((wanted) => fields.find((field) => fits(field, wanted))));
  return found.find(Boolean);
}

function plain(name: string): string {
  return name.replace(/[_-]/g, '').toLowerCase();
}

/** The fields of a form that lists its inputs, with the groups that they are in. */
export function fieldsAround(
  inputs: readonly string[],
  show: (name: string, message: string, isGroup: boolean) => void,
  lists: readonly string[] = [],
): FormField[] {
  const groups = new Set([...lists, ...inputs.flatMap(groupsAround)]);
  return [...new Set([...inputs, ...groups])].map((name) => {
    const isGroup = groups.has(name);
    return { name, isGroup, show: (message) => show(name, message, isGroup) };
  });
}

function groupsAround(name: string): string[] {
  const keys = name.split('.');
  return keys.slice(1).map((_key, index) => keys.slice(0, index + 1).join('.'));
}

/** The fields of a form that has one for each of its values. */
export function fieldsOfValues(
  values: unknown,
  show: (path: readonly string[], message: string) => void,
  parent: readonly string[] = [],
): FormField[] {
  return Object.entries(isContainer(values) ? values : {}).flatMap(([key, value]: [string, unknown]) => {
    const path = [...parent, key];
    // A list of plain values is most often one input, such as a multiple select.
    const isGroup = Array.isArray(value) ? value.some(isContainer) : isContainer(value);
    const field: FormField = { name: path.join('.'), isGroup, show: (message) => show(path, message) };
    return isGroup ? [field, ...fieldsOfValues(value, show, path)] : [field];
  });
}
