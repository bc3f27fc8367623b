import { InputError } from './diagnostic.js';

export const LARGEST_SOURCE_BYTES = 256 * 1024 * 1024;

export function tooLarge(file: string): InputError {
  const remedy = 'Split the schema, or cut it down to the operations in use.';
  return new InputError({ file, cause: 'The file is larger than 256 MiB, the limit for a source.', remedy });
}
