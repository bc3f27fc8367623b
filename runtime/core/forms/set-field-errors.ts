import type { FieldError } from '../errors.js';
import { type FormField, showFieldErrors } from './form-fields.js';
import { type PlainForm, plainFormFields } from './plain-form.js';
import { type ReactHookForm, reactHookFormFields } from './react-hook-form.js';
import { type ReactiveForm, reactiveFormFields } from './reactive-forms.js';
import { type VeeValidateForm, veeValidateFields } from './vee-validate.js';

type Form = ReactHookForm | ReactiveForm | VeeValidateForm | PlainForm;

/**
 * Shows an error's `fieldErrors` on a form of react-hook-form or vee-validate, one of Angular's reactive forms, or a
 * plain `{ values, errors }`. Signal forms have `submissionErrors`.
 * @param error Anything that was caught, or the `error` of a `DataResult`. Without field errors, none is shown.
 * @returns The field errors that fit no field of the form.
 * @example const unmatched = setFieldErrors(form, error);
 */
export function setFieldErrors(form: Form, error: unknown): FieldError[] {
  return showFieldErrors(fieldsOf(form), error);
}

/** The form's fields in their order, once it has dropped the errors that the last call set. */
function fieldsOf(form: Form): FormField[] {
  if ('setError' in form && 'control' in form) return reactHookFormFields(form);
  if ('setErrors' in form && 'markAsTouched' in form) return reactiveFormFields(form);
  if ('setFieldError' in form && 'getAllPathStates' in form) return veeValidateFields(form);
  // Last, since the others have `values` and `errors` too.
  if ('values' in form && 'errors' in form) return plainFormFields(form);
  throw new TypeError(
    'setFieldErrors takes the whole result of useForm(), a FormGroup, or { values, errors }. ' +
      'For a signal form, use submissionErrors.',
  );
}
