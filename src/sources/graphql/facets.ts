import { valueFromASTUntyped } from 'graphql';
import type { OperationSummary } from '../../model/operation.js';
import type { NamedOperation } from './documents/index.js';
import { isDeprecated, type Field } from './schema/types.js';

/** What `is:` and `extension:` patterns see. Directives are GraphQL's extensions: `internal`, and `tag=staff`. */
export function patternFacetsOf(
  rootFields: readonly Field[],
  written: NamedOperation | undefined,
): Pick<OperationSummary['facets'], 'is' | 'extension'> {
  const directives = [written, ...rootFields.map(({ astNode }) => astNode)].flatMap((node) => node?.directives ?? []);
  const spellings = directives.flatMap(({ name, arguments: given = [] }) => {
    const values = given.flatMap(({ value }) => valueFromASTUntyped(value)).filter((each) => typeof each !== 'object');
    return [name.value, ...values.map((value) => `${name.value}=${String(value)}`)];
  });
  return {
    is: rootFields.some(isDeprecated) ? ['deprecated'] : [],
    extension: spellings.flatMap((spelling) => [spelling, `@${spelling}`]),
  };
}
