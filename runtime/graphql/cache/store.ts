import type { ApolloCache, ApolloClient, DocumentNode } from '@apollo/client';
import { getMainDefinition } from '@apollo/client/utilities';
import { ownValue } from '../../core/values.js';
import type { GraphqlCall } from '../operation.js';
import { literalValue } from '../syntax.js';
import { EXACT_PAGE } from './lists.js';
import { lenient, withTypenames } from './optimistic.js';
import type { Entry, Retention } from './retention.js';

/** `page`: exactly what one call gave. `joined`: with the other pages of its lists. */
export type View = 'page' | 'joined';

type Change = (cache: ApolloCache) => void;

/** Stands between calls and Apollo's cache, which holds only valid results, in their wire form. */
export class Store {
  /** Goes up when what is stored is dropped. An answer from under an earlier number is not stored. */
  epoch = 0;
  /** For each read in flight, the changes that have overtaken it. */
  private readonly overtaken = new Set<Change[]>();
  private readonly layers = new Set<string>();
  private layerCount = 0;

  constructor(
    readonly apollo: ApolloClient,
    private readonly retention: Retention | undefined,
  ) {}

  /** The document as it is sent and stored: with `__typename` everywhere. */
  documentOf({ operation }: GraphqlCall): DocumentNode {
    return this.apollo.cache.transformDocument(this.apollo.documentTransform.transformDocument(operation.document));
  }

  /** The `data` of a query, where all of it is stored. A watcher also sees optimistic results. */
  read(call: GraphqlCall, view: View, optimistic: boolean): unknown {
    const { complete, result } = this.apollo.cache.diff({
      ...this.entryOf(call, view),
      optimistic,
      returnPartialData: true,
    });
    return complete ? result : undefined;
  }

  /** Tells of every change to a query's data. The function it returns stops that. */
  watch(call: GraphqlCall, onChange: () => void): () => void {
    const entries = this.entriesOf(call);
    const stops = entries.map((entry) =>
      this.apollo.cache.watch({ ...entry, optimistic: true, returnPartialData: true, callback: () => onChange() }),
    );
    const release = this.retention?.hold(entries);
    return () => [...stops, release].forEach((stop) => stop?.());
  }

  /** Call it before a query is sent, and then `end`, with the data to store if there is any. */
  beginRead(call: GraphqlCall): { end(data?: unknown): void } {
    const { epoch } = this;
    const newer: Change[] = [];
    this.overtaken.add(newer);
    const end = (data?: unknown): void => {
      this.overtaken.delete(newer);
      if (data === undefined || epoch !== this.epoch) return;
      const entries = this.entriesOf(call);
      const update: Change = (cache) => {
        for (const entry of entries) cache.write({ ...entry, dataId: 'ROOT_QUERY', result: data });
        // The answer may be older than a mutation that ended while it was on its way.
        for (const change of newer) change(cache);
      };
      this.apollo.cache.batch({ update, optimistic: false });
      this.retention?.note(entries);
    };
    return { end };
  }

  /** Shows a mutation's expected `data` to the watchers, and gives the name by which to take it back. */
  expect(call: GraphqlCall, data: unknown, update: (cache: ApolloCache, data: unknown) => void): string {
    const { source, data: schema } = call.operation;
    const layer = `${source.name} ${call.correlationId} ${++this.layerCount}`;
    const named = withTypenames(schema, data);
    const result = source.conversions ? source.conversions.toWire(schema, named) : named;
    const query = lenient(this.documentOf(call));
    this.apollo.cache.recordOptimisticTransaction((cache) => {
      cache.write({ query, variables: call.args, dataId: 'ROOT_MUTATION', result });
      update(cache, result);
      this.layers.add(layer);
    }, layer);
    return layer;
  }

  isExpecting(): boolean {
    return this.layers.size > 0;
  }

  takeBack(layer: string): void {
    if (this.layers.delete(layer)) this.apollo.cache.removeOptimistic(layer);
  }

  /** Stores the entities in a mutation's or a subscription's `data`, in one step with taking back what was expected. */
  commit(call: GraphqlCall, data: unknown, update?: Change, layer?: string): void {
    const dataId = call.operation.kind === 'write' ? 'ROOT_MUTATION' : 'ROOT_SUBSCRIPTION';
    const write: Change = (cache) => {
      cache.write({ query: this.documentOf(call), variables: call.args, dataId, result: data });
      // The root field's key holds its arguments, passwords and all.
      cache.evict({ id: dataId });
    };
    this.overtaken.forEach((newer) => newer.push(write));
    this.apollo.cache.batch({
      update: (cache) => {
        write(cache);
        update?.(cache);
        if (layer) this.layers.delete(layer);
      },
      optimistic: false,
      ...(layer ? { removeOptimistic: layer } : {}),
    });
    this.retention?.note([]);
  }

  private entriesOf(call: GraphqlCall): Entry[] {
    const views: View[] = call.operation.source.cache.lists ? ['joined', 'page'] : ['joined'];
    return views.map((view) => this.entryOf(call, view));
  }

  private entryOf(call: GraphqlCall, view: View): Entry {
    const query = this.documentOf(call);
    const variables = view === 'page' ? { [EXACT_PAGE]: true } : {};
    return { query, variables: Object.assign(variables, variablesOf(query, call.args, true)) };
  }
}

/** The arguments that the operation declares. The cache needs their defaults too; a server applies them itself. */
export function variablesOf(
  document: DocumentNode,
  args: GraphqlCall['args'],
  withDefaults = false,
): Record<string, unknown> {
  const operation = getMainDefinition(document);
  const declared = operation.kind === 'OperationDefinition' ? (operation.variableDefinitions ?? []) : [];
  const entries = declared.map(({ variable, defaultValue }) => {
    const given = ownValue(args, variable.name.value);
    const value = given === undefined && withDefaults && defaultValue ? literalValue(defaultValue) : given;
    return [variable.name.value, value] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
