import type { FieldError } from '../errors.js';
import { fieldsOfValues, showFieldErrors } from './form-fields.js';

/** As much of Angular's `FieldTree` as is needed. */
type SignalForm = () => { value(): unknown; disabled(): boolean; hidden(): boolean };

export interface SubmissionError {
  readonly kind: 'server';
  readonly message: string;
  /** The field's `FieldTree`. Its type is left open, so that this compiles without `@angular/forms`. */
  readonly fieldTree: never;
}

export interface SubmissionErrors {
  /** For the action of `submit` to return. */
  readonly errors: SubmissionError[];
  /** The field errors that fit no field of the form. */
  readonly unmatched: FieldError[];
}

/**
 * `setFieldErrors` for Angular's signal forms, which take errors only as the result of a submit action.
 * @example submit(form, () => save().then(() => undefined, (error) => submissionErrors(form, error).errors));
 */
export function submissionErrors(form: SignalForm, error: unknown): SubmissionErrors {
  const errors: SubmissionError[] = [];
  const fieldAt = (path: readonly string[]): SignalForm | undefined =>
    path.reduce<SignalForm | undefined>((parent, key) => parent && (Reflect.get(parent, key) as SignalForm), form);
  const fields = fieldsOfValues(form().value(), (path, message) => {
    errors.push({ kind: 'server', message, fieldTree: fieldAt(path) as never });
  });
  const shown = fields.filter(({ name }) => {
    const state = fieldAt(name.split('.'))?.();
    return state !== undefined && !state.disabled() && !state.hidden();
  });
  return { errors, unmatched: showFieldErrors(shown, error) };
}
