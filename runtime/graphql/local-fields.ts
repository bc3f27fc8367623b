// The `@client` fields of an operation, which the cache gives and the server never sees.
import type { ApolloCache, DocumentNode } from '@apollo/client';
import { LocalState } from '@apollo/client/local-state';
import { getMainDefinition } from '@apollo/client/utilities';
import type { FieldNode, SelectionSetNode } from 'graphql';
import { isRecord, memberOf } from '../core/values.js';
import { lenient } from './cache/optimistic.js';
import type { Entry } from './cache/retention.js';
import type { LocalFields } from './operation.js';
import { collectFields } from './selections.js';

const ROOT_IDS = { query: 'ROOT_QUERY', mutation: 'ROOT_MUTATION', subscription: 'ROOT_SUBSCRIPTION' };
const LAYER = 'local fields';

/** What a source with `@client` fields needs. */
export const localFields: LocalFields = {
  localState: () => new LocalState(),
  resolve(cache, entry, data) {
    const local = readBack(cache, entry, data);
    const root = [getMainDefinition(entry.query).selectionSet];

    /** @param withValues Whether to add the values that the cache has. Those that it lacks become null either way. */
    const complete = (
      remote: unknown,
      cached: unknown,
      selections: readonly SelectionSetNode[],
      withValues: boolean,
    ): unknown => {
      if (Array.isArray(remote)) {
        return remote.map((item, index) => complete(item, memberOf(cached, index), selections, withValues));
      }
      if (!isRecord(remote) || selections.length === 0) return remote;
      const fields = [...collectFields(cache, entry.query, selections, remote['__typename'])].flatMap(
        ([key, nodes]) => {
          const [sent, known] = [memberOf(remote, key), memberOf(cached, key)];
          const inner = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
          if (sent !== undefined) return [[key, complete(sent, known, inner, withValues)]];
          if (known !== undefined) return withValues ? [[key, known]] : [];
          return nodes.some(isAlwaysLocal) ? [[key, null]] : [];
        },
      );
      return { ...remote, ...Object.fromEntries(fields) };
    };
    // What a `read` function gives is not stored, or it would get its own result as the stored value.
    return { whole: complete(data, local, root, true), storable: complete(data, local, root, false) };
  },
};

/** What the cache would give if the data were stored. Nothing of it stays there. */
function readBack(cache: ApolloCache, { query, variables }: Entry, data: unknown): unknown {
  const main = getMainDefinition(query);
  const id = ROOT_IDS[main.kind === 'OperationDefinition' ? main.operation : 'query'];
  return cache.batch({
    optimistic: LAYER,
    removeOptimistic: LAYER,
    update(layer) {
      layer.write({ query: lenient(query), variables, dataId: id, result: data });
      return layer.diff({ query: asQuery(query), variables, id, optimistic: true, returnPartialData: true }).result;
    },
  });
}

/** The cache reads nothing else. */
function asQuery(document: DocumentNode): DocumentNode {
  const definitions = document.definitions.map((each) =>
    each.kind === 'OperationDefinition' ? { ...each, operation: 'query' as typeof each.operation } : each,
  );
  return { ...document, definitions };
}

function isAlwaysLocal({ directives = [] }: FieldNode): boolean {
  const names = directives.map(({ name }) => name.value);
  return names.includes('client') && !names.includes('include') && !names.includes('skip');
}
