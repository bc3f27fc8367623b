import type { ApolloCache, DocumentNode } from '@apollo/client';
import { errorsOf, type GraphqlResult } from '../errors.js';
import type { GraphqlCall } from '../operation.js';
import { toWireData } from '../results.js';
import { fingerprintOf } from '../values.js';
import { variablesOf } from '../variables.js';
import { Answer } from './answer.js';
import { changedFields } from './changed-fields.js';
import { type Change, History, type PendingRequest } from './history.js';
import { lenient, withTypenames } from './optimistic.js';
import { Queries, type StoreOptions } from './queries.js';
import { type Entry, rootFieldsOf } from './retention.js';
import type { StoredQuery } from './stored-query.js';
import { cacheForUpdate } from './update-cache.js';

/** What became of an answer. */
export interface StoredRead {
  /** False where it is not in the cache, so that only its caller has it. */
  readonly isStored: boolean;
  /** Whether a list was edited while the answer was on its way, so that it may lack that edit. */
  readonly missedEdit?: boolean;
  /** Set for a partial result: the only query under which all of it is found. */
  readonly partialQuery?: StoredQuery | undefined;
}

/** A query that has been sent. One of its functions must be called. */
export interface PendingRead {
  /** Stores the `data`. The fields at which `errors` point are stored for this operation alone. */
  commit(result: GraphqlResult): StoredRead;
  cancel(): void;
}

/** A mutation that has been sent. `end` must be called. */
export interface PendingMutation {
  /** Stores the entities in its `data`, in one step with taking back the optimistic result. */
  commit(data: unknown, update: (cache: ApolloCache) => void): void;
  /** Takes back the optimistic result, if it is still shown. */
  end(): void;
}

/** Stands between calls and Apollo's cache, which holds only valid results, in their wire form. */
export class Store {
  readonly queries: Queries;
  /** Goes up when what is stored is dropped. An answer from under an earlier number is not stored. */
  private epoch = 0;
  private readonly history = new History();
  private readonly optimisticLayers = new Set<string>();
  /** For each pending mutation, the cache as it was before the first read that was stored meanwhile. */
  private readonly snapshots = new Map<PendingRequest, unknown>();
  private layerCount = 0;
  private readonly cache: ApolloCache;

  constructor(private readonly options: StoreOptions) {
    this.cache = options.cache;
    this.queries = new Queries(options);
  }

  get hasOptimisticResults(): boolean {
    return this.optimisticLayers.size > 0;
  }

  /** A server's `data` with the `@client` fields of its operation, and as it is to be stored. */
  withLocalFields(call: GraphqlCall, data: unknown): { whole: unknown; storable: unknown } | undefined {
    return call.operation.source.localFields?.resolve(this.cache, this.queries.entryOf(call), data);
  }

  /** Call it before a query is sent. */
  beginRead(call: GraphqlCall): PendingRead {
    const { epoch } = this;
    const request = this.history.begin(sharingKeyOf(call), call.options.signal);
    const cancel = (): void => this.history.end(request);
    const commit = (result: GraphqlResult): StoredRead => {
      try {
        return epoch === this.epoch ? this.storeRead(call, request, result) : { isStored: false };
      } finally {
        cancel();
      }
    };
    return { commit, cancel };
  }

  /** Call it before a mutation is sent. Watchers see the `optimistic` data until it ends. */
  beginMutation(
    call: GraphqlCall,
    optimistic?: { data: unknown; update(cache: ApolloCache, data: unknown): void },
  ): PendingMutation {
    const layer = optimistic && this.addOptimisticLayer(call, optimistic.data, optimistic.update);
    const request = this.history.begin();
    this.snapshots.set(request, undefined);
    return {
      commit: (data, update) => this.storeMutation(call, request, data, update, layer),
      end: () => {
        this.history.end(request);
        this.snapshots.delete(request);
        if (layer && this.optimisticLayers.delete(layer)) this.cache.removeOptimistic(layer);
      },
    };
  }

  /** Stores the entities in a subscription's `data`. */
  storeEvent(call: GraphqlCall, data: unknown): void {
    const change = this.resultChange(call, 'ROOT_SUBSCRIPTION', data);
    this.history.add(change);
    this.cache.batch({ update: change.apply, optimistic: false });
    this.options.retention?.note([]);
  }

  /** Keeps older answers from undoing the result of a mutation that Apollo itself stores. */
  noteMutation(document: DocumentNode, variables: Entry['variables'], data: unknown): void {
    const answer = new Answer(this.cache, document, data, true);
    this.history.add(entitiesChange('ROOT_MUTATION', { query: document, variables }, answer));
  }

  /** Drops the stored queries, and the answers that are on their way. */
  invalidate(): void {
    this.epoch++;
    this.cache.evict({ id: 'ROOT_QUERY' });
  }

  /** Drops the entities too. */
  reset(): Promise<void> {
    this.epoch++;
    this.history.clear();
    this.optimisticLayers.clear();
    return this.cache.reset();
  }

  private storeRead(call: GraphqlCall, request: PendingRequest, result: GraphqlResult): StoredRead {
    const { policies, retention } = this.options;
    const answer = new Answer(this.cache, this.queries.queryOf(call).document, result.data);
    if (!answer.isStorable) return { isStored: false };
    const query = this.queries.isolateUnkeyed(call, answer);
    const failed = errorsOf(result).flatMap(({ path }) => answer.failedFields(Array.isArray(path) ? path : []));
    const partialQuery = failed.length > 0 ? query.isolating(failed, 'failed') : undefined;

    const page = this.queries.entryOf(call, partialQuery);
    // Apollo's own hooks read the pages of a field as one list.
    const joined = { query: page.query, variables: variablesOf(page.query, call.args, true) };
    const entries = policies.lists ? [joined, page] : [page];
    const rootFields = rootFieldsOf(this.cache, entries);
    const change: Change = {
      keys: new Set([...answer.ids, ...rootFields]),
      apply: (cache) =>
        entries.forEach((entry) => cache.write({ ...entry, dataId: 'ROOT_QUERY', result: answer.data })),
    };
    for (const [mutation, snapshot] of this.snapshots) this.snapshots.set(mutation, snapshot ?? this.cache.extract());
    const newer = this.history.addRead(request, change);
    this.cache.batch({ update: (cache) => [change, ...newer].forEach(({ apply }) => apply(cache)), optimistic: false });
    retention?.note(rootFields);
    return { isStored: true, missedEdit: newer.some(({ isEdit }) => isEdit), partialQuery };
  }

  private storeMutation(
    call: GraphqlCall,
    request: PendingRequest,
    data: unknown,
    update: (cache: ApolloCache) => void,
    layer: string | undefined,
  ): void {
    const change = this.resultChange(call, 'ROOT_MUTATION', data);
    const readMeanwhile = this.history.keysReadDuring(request);
    // The server may have run such a read before the mutation or after it. A value that it changed is taken for the
    // newer one, and watchers ask again to be sure.
    const writtenByBoth = [...(change.keys ?? [])].filter((id) => readMeanwhile.has(id));
    const kept = changedFields(this.cache, this.snapshots.get(request), writtenByBoth);
    const newer = [...this.history.addMutation(request, change), kept];
    this.history.add(kept, request);
    this.cache.batch({
      update: (cache) => {
        [change, ...newer].forEach(({ apply }) => apply(cache));
        update(this.forUpdate(cache, (made) => this.history.add(made, request)));
        if (layer) this.optimisticLayers.delete(layer);
      },
      optimistic: false,
      ...(layer ? { removeOptimistic: layer } : {}),
    });
    this.options.retention?.note([]);
    this.queries.reportStale([...(kept.keys ?? [])]);
  }

  private resultChange(call: GraphqlCall, dataId: string, data: unknown): Change {
    const { document } = this.queries.queryOf(call);
    const answer = new Answer(this.cache, document, data, call.operation.rootKey === undefined);
    return entitiesChange(dataId, { query: document, variables: call.args }, answer);
  }

  private addOptimisticLayer(
    call: GraphqlCall,
    data: unknown,
    update: (cache: ApolloCache, data: unknown) => void,
  ): string {
    const { source, data: schema } = call.operation;
    const layer = `${source.name} ${call.correlationId} ${++this.layerCount}`;
    const result = toWireData(call, withTypenames(schema, data));
    const query = lenient(this.queries.queryOf(call).document);
    this.cache.recordOptimisticTransaction((cache) => {
      cache.write({ query, variables: call.args, dataId: 'ROOT_MUTATION', result });
      update(
        this.forUpdate(cache, () => undefined),
        result,
      );
      this.optimisticLayers.add(layer);
    }, layer);
    return layer;
  }

  private forUpdate(cache: ApolloCache, record: (change: Change) => void): ApolloCache {
    const storedAs = (document: DocumentNode): DocumentNode => this.queries.storedAs(document);
    return cacheForUpdate(cache, { policies: this.options.policies, storedAs, record });
  }
}

/** The same for reads that request deduplication lets share one request. */
function sharingKeyOf({ operation, args, context, options }: GraphqlCall): string | undefined {
  const { dedupe, correlationId, timeoutMs, retry } = options;
  if (dedupe === false) return undefined;
  return fingerprintOf([operation.name, args, context.revision, correlationId, timeoutMs, retry]);
}

/** Writes the entities in the answer to a mutation or a subscription. */
function entitiesChange(dataId: string, entry: Entry, answer: Answer): Change {
  const apply = (cache: ApolloCache): void => {
    if (answer.isStorable) cache.write({ ...entry, dataId, result: answer.data });
    // The root field's key holds its arguments, passwords and all.
    cache.evict({ id: dataId });
  };
  return { keys: answer.ids, apply };
}
