import type * as z from 'zod';
import { DataError, type FieldError } from '../errors.js';
import type { AnyRepository } from '../repository/repository.js';
import type { ArgsOf, Given, MethodName } from '../repository/types.js';
import { closestIssues } from '../validation/validate.js';
import { memberOf } from '../values.js';
import { type FormValues, readFormValues, type ReadingOptions } from './form-values.js';
import { isContainer } from './input-values.js';
import { type FormMessages, messageFor } from './messages.js';
import { inputSchemaOf } from './method-input.js';

/** How a form's values are read, and how its mistakes are worded. */
export interface FormOptions extends ReadingOptions {
  /** In place of the English ones. */
  messages?: Partial<FormMessages> | undefined;
}

export interface FormIssue {
  readonly message: string;
  readonly path: readonly (string | number)[];
}

export type FormResult<Value> =
  { readonly value: Value; readonly issues?: undefined } | { readonly issues: readonly FormIssue[] };

/** A Standard Schema (standardschema.dev) from what a form holds to what a method takes. */
export interface FormSchema<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (values: unknown) => FormResult<Value>;
    readonly types?: { readonly input: FormValues<Value>; readonly output: Value } | undefined;
  };
  /** The value to send. It throws a `VALIDATION` error with `fieldErrors`, as a server's refusal would be. */
  parse(values: unknown): Value;
}

/** What a form gives to a method: its `body` or `input`, or else all its arguments. */
export type FormInputOf<R, Name extends keyof R> = InputIn<ArgsOf<R, Name>>;

type InputIn<Args> = 'body' extends keyof Args
  ? NonNullable<Args['body']>
  : 'input' extends keyof Args
    ? NonNullable<Args['input']>
    : Args;

/**
 * The schema of a form for a method's `body` or `input`, or else for all its arguments. An empty optional field is left
 * out, text becomes the number, boolean or date that is asked for, and the messages are for a person.
 * @example useForm({ resolver: standardSchemaResolver(formSchema(customers, 'createCustomer')) });
 */
export function formSchema<R extends AnyRepository, Name extends MethodName<R>>(
  repository: Given<R>,
  method: Name,
  options?: FormOptions,
): FormSchema<FormInputOf<R, Name>>;
/**
 * The same for any of the library's validators, or a part of one.
 * @example formSchema(CustomerSchema.pick({ name: true, email: true }));
 */
export function formSchema<Value>(validator: z.ZodType<Value>, options?: FormOptions): FormSchema<Value>;
export function formSchema(subject: object, second?: string | FormOptions, third?: FormOptions): FormSchema<unknown> {
  return typeof second === 'string'
    ? schemaAround(inputSchemaOf(subject as AnyRepository, second), third ?? {})
    : schemaAround(subject as z.ZodType, second ?? {});
}

function schemaAround(validator: z.ZodType, options: FormOptions): FormSchema<unknown> {
  function validate(values: unknown): FormResult<unknown> {
    const value = readFormValues(validator, values, options);
    const result = validator.safeParse(value);
    if (result.success) return { value: result.data };
    const byField = new Map<string, FormIssue>();
    for (const { issue, path: fullPath } of closestIssues(result.error.issues, value)) {
      const path = pathInForm(values, fullPath);
      const field = path.join('.');
      if (byField.has(field)) continue;
      const message = messageFor(issue, field, fullPath.reduce(memberOf, value), options.messages ?? {});
      byField.set(field, { path, message });
    }
    return { issues: [...byField.values()] };
  }

  function parse(values: unknown): unknown {
    const result = validate(values);
    if ('value' in result) return result.value;
    const fieldErrors = result.issues.map(({ path, message }): FieldError => ({ field: path.join('.'), message }));
    const summary = fieldErrors.map(({ field, message }) => (field ? `${field}: ${message}` : message));
    throw new DataError('VALIDATION', summary.join(' '), { fieldErrors });
  }

  return { '~standard': { version: 1, vendor: 'nx-data-layer', validate }, parse };
}

/** As far as the form has fields: one input may stand for a whole list, as a file input does. */
function pathInForm(values: unknown, [key, ...rest]: FormIssue['path']): FormIssue['path'] {
  return key === undefined || !isContainer(values) ? [] : [key, ...pathInForm(memberOf(values, key), rest)];
}
