export { type FormInputOf, type FormOptions, type FormSchema, formSchema } from './form-schema.js';
export type { FormValues } from './form-values.js';
export type { FormMessage, FormMessages } from './messages.js';
export { setFieldErrors } from './set-field-errors.js';
export { submissionErrors } from './signal-forms.js';
export { veeValidateSchema } from './vee-validate.js';
