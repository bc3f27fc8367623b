import { fieldsOfValues, type FormField } from './form-fields.js';

/** A form that uses no library, such as a `reactive` object in Vue. */
export interface PlainForm {
  readonly values: object;
  /** The message of each field, by its dotted path. It is replaced at each call. */
  errors: Partial<Record<string, string>>;
}

export function plainFormFields(form: PlainForm): FormField[] {
  form.errors = {};
  return fieldsOfValues(form.values, (path, message) => {
    form.errors = { ...form.errors, [path.join('.')]: message };
  });
}
