import { fieldsOfValues, type FormAdapter } from './form-fields.js';

/** A form that uses no library, such as a `reactive` object in Vue. */
export interface PlainForm {
  readonly values: object;
  /** The message of each field, by its dotted path. It is replaced at each call. */
  errors: Partial<Record<string, string>>;
}

export const plainForm: FormAdapter = {
  fieldsOf(given) {
    if (!('values' in given && 'errors' in given)) return undefined;
    const form = given as PlainForm;
    form.errors = {};
    return fieldsOfValues(form.values, (path, message) => {
      form.errors = { ...form.errors, [path.join('.')]: message };
    });
  },
};
