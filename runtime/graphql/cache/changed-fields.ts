import type { ApolloCache } from '@apollo/client';
import { isRecord, memberOf, ownValue } from '../../core/values.js';
import type { Change } from './history.js';

/**
 * The change that gives entities' fields their present values again, where these differ from those in a snapshot.
 * @param snapshot What `cache.extract()` gave earlier.
 */
export function changedFields(cache: ApolloCache, snapshot: unknown, ids: readonly string[]): Change {
  const present = ids.length > 0 ? cache.extract() : undefined;
  const entities = ids.flatMap((id) => {
    const [before, now] = [memberOf(snapshot, id), memberOf(present, id)];
    const fields = Object.entries(isRecord(now) ? now : {});
    const changed = fields.filter(([name, value]) => ![undefined, value].includes(memberOf(before, name)));
    return changed.length > 0 ? [{ id, values: Object.fromEntries(changed) }] : [];
  });
  const apply = (target: ApolloCache): void => {
    for (const { id, values } of entities) {
      target.modify({
        id,
        fields: (value, { storeFieldName }) => {
          const kept = ownValue(values, storeFieldName) as typeof value;
          return kept === undefined ? value : kept;
        },
      });
    }
  };
  return { keys: new Set(entities.map(({ id }) => id)), apply };
}
