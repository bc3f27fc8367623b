import { keysOfField } from '../error-formats/field-names.js';
import { fieldsAround, type FormField } from './form-fields.js';
import type { FormIssue, FormSchema } from './form-schema.js';
import type { FormValues } from './form-values.js';

/** As much of what `useForm` gives as is needed. */
export interface VeeValidateForm {
  readonly values: object;
  setFieldError(field: string, message: string): void;
}

/** A path may be a ref or a getter. */
type Path = string | { readonly value: string } | (() => string);

/** The form has these too, though its type leaves them out. Only they tell which values have an input. */
interface Registrations {
  getAllPathStates(): readonly { readonly path: Path }[];
  readonly fieldArrays: readonly { readonly path: Path }[];
}

/** The next validation drops the errors. */
export function veeValidateFields(given: VeeValidateForm): FormField[] {
  const form = given as VeeValidateForm & Registrations;
  const show = (name: string, message: string): void => form.setFieldError(name, message);
  return fieldsAround(form.getAllPathStates().map(nameOf), show, form.fieldArrays.map(nameOf));
}

function nameOf({ path }: { readonly path: Path }): string {
  return keysOfField(typeof path === 'string' ? path : typeof path === 'function' ? path() : path.value).join('.');
}

export interface VeeValidateSchema<Value> {
  readonly __type: 'VVTypedSchema';
  parse(values: FormValues<Value>): Promise<{ value?: Value; errors: { path: string; errors: string[] }[] }>;
}

/**
 * A form's schema for vee-validate 4, which knows no Standard Schema.
 * @example useForm({ validationSchema: veeValidateSchema(formSchema(customers, 'createCustomer')) });
 */
export function veeValidateSchema<Value>(schema: FormSchema<Value>): VeeValidateSchema<Value> {
  return {
    __type: 'VVTypedSchema',
    async parse(values) {
      const result = schema['~standard'].validate(values);
      if ('value' in result) return { value: result.value, errors: [] };
      return { errors: result.issues.map(({ path, message }) => ({ path: bracketed(path), errors: [message] })) };
    },
  };
}

function bracketed(path: FormIssue['path']): string {
  return path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? `.${key}` : key)).join('');
}
