import type { FormField } from './form-fields.js';

/** As much of Angular's `AbstractControl` as is needed. */
export interface ReactiveForm {
  readonly controls?: object;
  readonly disabled: boolean;
  readonly errors: Readonly<Record<string, unknown>> | null;
  setErrors(errors: Record<string, unknown> | null): void;
  markAsTouched(): void;
}

/** A control has the message as `errors['fieldError']`, until its value changes. */
export function reactiveFormFields(group: ReactiveForm, prefix = ''): FormField[] {
  const controls: [string, ReactiveForm][] = Object.entries(group.controls ?? {});
  return controls.flatMap(([key, control]) => {
    // It can neither show an error nor be corrected.
    if (control.disabled) return [];
    const { fieldError, ...others } = control.errors ?? {};
    if (fieldError !== undefined) control.setErrors(Object.keys(others).length > 0 ? others : null);
    const show = (message: string): void => {
      control.setErrors({ ...others, fieldError: message });
      control.markAsTouched();
    };
    const name = prefix + key;
    return [{ name, isGroup: control.controls !== undefined, show }, ...reactiveFormFields(control, `${name}.`)];
  });
}
