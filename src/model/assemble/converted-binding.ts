import { InputError, type Warn } from '../../base/diagnostic.js';
import { matchOperations, Mismatch } from '../conversion/match.js';
import type { Binding } from '../operation.js';
import type { Found } from './binding.js';
import type { BindingDraft } from './drafts.js';

/** A conversion that the config asks for rightly, and that the schemas no longer allow. */
class Unconverted extends InputError {}

/** The binding for a config with `convertTo`. */
export function convertedBinding(found: Found, original: Found | undefined, draft: BindingDraft): Binding {
  const { config, placeOf } = draft;
  const other = Object.keys(config).find((key) => key !== 'operation' && key !== 'convertTo');
  if (other) {
    const cause = `"convertTo" settles the arguments and the result, and "${other}" would too.`;
    throw new InputError({ ...placeOf(other), cause, remedy: 'Remove one of them.' });
  }
  const { operation, definitions } = found;
  if (operation.protocol !== 'graphql' || original?.operation.protocol !== 'http') {
    const cause = '"convertTo" gives a GraphQL operation the arguments and the result of a REST operation.';
    throw new InputError({ ...placeOf('convertTo'), cause, remedy: 'Name one of each.' });
  }
  try {
    const rest = { operation: original.operation, definitions: original.definitions };
    return { operation, ...matchOperations(rest, { operation, definitions }) };
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new Unconverted({
      ...placeOf('convertTo'),
      cause: `${config.operation} cannot be converted to ${config.convertTo}. ${error.message}`,
      remedy: "Bring the BFF's schema and the document in line with the spec, or remove the binding.",
    });
  }
}

/** A change to the spec must not stop a library that has another variant to fall back on. */
export function unlessUnconverted(bind: () => Binding, warn: Warn): Binding | undefined {
  try {
    return bind();
  } catch (error) {
    if (!(error instanceof Unconverted)) throw error;
    for (const diagnostic of error.diagnostics)
      warn({ ...diagnostic, kind: 'unconverted', remedy: `The variant is left out. ${diagnostic.remedy}` });
    return undefined;
  }
}
