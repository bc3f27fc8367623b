import { kebabCase } from '../../../model/names.js';
import { reportRenamesWithoutEffect } from '../../../model/renames.js';
import type { Definitions } from '../../../model/shape.js';
import { recordOf } from '../node.js';
import type { Reader } from '../reader.js';
import { routeOf } from './endpoints.js';
import type { NamedEndpoint } from './naming.js';

/** Reports each entry of `rename` that has no effect, as when the spec has dropped what it names. */
export function reportStrayRenames(
  endpoints: readonly NamedEndpoint[],
  definitions: Definitions,
  { document, context }: Reader,
): void {
  const summaries = endpoints.map(({ summary }) => summary);
  const keys = new Set([
    ...Object.keys(recordOf(document.schemas)),
    ...endpoints.map(routeOf),
    ...summaries.map(({ id }) => id),
  ]);
  const names = new Set([...definitions.keys(), ...summaries.map(({ name }) => name)]);
  const groups = new Set(summaries.map(({ group }) => group));
  reportRenamesWithoutEffect(context, (key, name) => keys.has(key) || names.has(name) || groups.has(kebabCase(name)), [
    ...keys,
    ...names,
    ...groups,
  ]);
}
