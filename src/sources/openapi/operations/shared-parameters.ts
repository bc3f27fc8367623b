import { choices } from '../../../base/suggest.js';
import type { SourceContext } from '../../../model/model.js';
import type { HttpOperation } from '../../../model/operation.js';
import type { DeclaredParameter } from './parameters.js';

/** The entry of `sharedParameters` that names a parameter. A header's name has no case. */
export function sharedKeyOf({ name, in: location }: DeclaredParameter, { source }: SourceContext): string | undefined {
  return source.sharedParameters.find((key) =>
    location === 'header' ? key.toLowerCase() === name.toLowerCase() : key === name,
  );
}

export function reportStraySharedParameters(operations: readonly HttpOperation[], context: SourceContext): void {
  const { config, source } = context;
  const parameters = operations.flatMap((operation) => operation.parameters);
  source.sharedParameters.forEach((key, index) => {
    if (parameters.some(({ shared }) => shared?.key === key)) return;
    context.warn({
      ...config.placeOf('sources', source.name, 'sharedParameters', index),
      kind: 'stray-shared-parameter',
      cause: `No generated operation has a parameter ${JSON.stringify(key)}.`,
      remedy: choices(key, 'They have', new Set(parameters.map(({ name }) => name))),
    });
  });
}
