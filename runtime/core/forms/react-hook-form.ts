import { fieldsAround, type FormField } from './form-fields.js';

/** As much of what `useForm` gives as is needed. */
export interface ReactHookForm {
  readonly control: { readonly _names: { readonly mount: Set<string>; readonly array: Set<string> } };
  setError(name: string, error: { type: string; message: string }, options: { shouldFocus: boolean }): void;
}

/** The first input with an error gets the focus, as after the form's own validation. The next submit drops the errors. */
export function reactHookFormFields(form: ReactHookForm): FormField[] {
  const { mount, array } = form.control._names;
  let hasFocused = false;
  const show = (name: string, message: string, isGroup: boolean): void => {
    // `useFieldArray` keeps the error of the list itself there.
    const place = array.has(name) ? `${name}.root` : name;
    form.setError(place, { type: 'server', message }, { shouldFocus: !hasFocused && !isGroup });
    hasFocused ||= !isGroup;
  };
  return fieldsAround([...mount], show, [...array]);
}
