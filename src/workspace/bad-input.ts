import { InputError } from '../base/diagnostic.js';

export function badOption(option: string, cause: string, remedy: string): InputError {
  return new InputError({ file: `--${option}`, cause, remedy });
}

/** Runs a generator. Nx prints what it throws, and offers a stack trace if there is one: bad input needs none. */
export async function reportingBadInput<T>(generate: () => Promise<T>): Promise<T> {
  try {
    return await generate();
  } catch (error) {
    if (error instanceof InputError) error.stack = '';
    throw error;
  }
}
