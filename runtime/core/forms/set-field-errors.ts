import type { FieldError } from '../errors.js';
import { type FormAdapter, showFieldErrors } from './form-fields.js';
import { type PlainForm, plainForm } from './plain-form.js';
import { type ReactHookForm, reactHookForm } from './react-hook-form.js';
import { type ReactiveForm, reactiveForms } from './reactive-forms.js';
import { type VeeValidateForm, veeValidate } from './vee-validate.js';

/** The plain form is last, since the others have `values` and `errors` too. */
const ADAPTERS: readonly FormAdapter[] = [reactHookForm, reactiveForms, veeValidate, plainForm];

/**
 * Shows an error's `fieldErrors` on a form of react-hook-form or vee-validate, one of Angular's reactive forms, or a
 * plain `{ values, errors }`. Signal forms have `submissionErrors`.
 * @param error Anything that was caught, or the `error` of a `DataResult`. Without field errors, none is shown.
 * @returns The field errors that fit no field of the form.
 * @example const unmatched = setFieldErrors(form, error);
 */
export function setFieldErrors(
  form: ReactHookForm | ReactiveForm | VeeValidateForm | PlainForm,
  error: unknown,
): FieldError[] {
  for (const adapter of ADAPTERS) {
    const fields = adapter.fieldsOf(form);
    if (fields) return showFieldErrors(fields, error);
  }
  throw new TypeError(
    'setFieldErrors takes the whole result of useForm(), a FormGroup, or { values, errors }. ' +
      'For a signal form, use submissionErrors.',
  );
}
