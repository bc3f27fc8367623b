import { kebabCase, pascalCase } from '../../../model/names.js';
import { reportRenamesWithoutEffect } from '../../../model/renames.js';
import type { Definitions } from '../../../model/shape.js';
import { recordOf } from '../node.js';
import { routeOf } from '../operations/endpoints.js';
import type { Reader } from '../reader.js';
import { literalSegmentsOf, tagsOf } from './groups.js';
import type { NamedEndpoint } from './operations.js';
import { shortSchemaNames } from './schemas.js';

/** Reports each entry of `rename` that has no effect, as when the spec has dropped what it names. */
export function reportStrayRenames(
  endpoints: readonly NamedEndpoint[],
  definitions: Definitions,
  { document, context }: Reader,
): void {
  const summaries = endpoints.map(({ summary }) => summary);
  const schemas = Object.keys(recordOf(document.schemas));
  const keys = new Set([...schemas, ...endpoints.map(routeOf), ...summaries.map(({ id }) => id)]);
  const names = new Set([...definitions.keys(), ...summaries.map(({ methodName }) => methodName)]);
  const groups = new Set(summaries.map(({ group }) => group));
  reportRenamesWithoutEffect(context, {
    hasEffect: (key, name) => keys.has(key) || names.has(name) || groups.has(kebabCase(name)),
    suggestions: [...keys, ...names, ...groups],
    ruleSubjects: () => [
      ...schemas.flatMap((key) => [key, pascalCase(key)]),
      ...shortSchemaNames(document).values(),
      ...endpoints.flatMap((endpoint) => {
        const subjects = [...tagsOf(endpoint), ...literalSegmentsOf(endpoint.path)];
        return [endpoint.summary.id, ...endpoint.givenNames, ...subjects, ...subjects.map(kebabCase)];
      }),
      ...groups,
    ],
  });
}
