import { valueAt } from '../../core/repository/paths.js';
import { isPresent, ownValue } from '../../core/values.js';
import { type Failure, failWith, Paged } from '../answers.js';
import { isPlainObject, placedAt } from '../complete.js';
import { type Page, pageOf } from '../paging.js';
import type { Caller, Route } from '../routes.js';
import { type Entity, stemOf } from './access.js';
import { filterOf, type Input, inputOf, targetOf } from './arguments.js';
import { type Collection, collectionsOf, type Member } from './collections.js';
import { type Row, Table } from './table.js';
import { closestValid } from './validity.js';

/** A call, with what it works on. */
interface StoreCall {
  readonly caller: Caller;
  readonly member: Member;
  readonly collection: Collection;
  readonly table: Table;
}

/** Answers the operations that plainly list, get, create, update or delete an entity from rows in memory. */
export class Store {
  private readonly collections: readonly Collection[];
  /** By the values of the parents. */
  private readonly tables = new Map<Collection, Map<string, Table>>();

  constructor(routes: readonly Route[]) {
    this.collections = collectionsOf(routes);
  }

  reset(): void {
    this.tables.clear();
  }

  /** Undefined for a call that is none of those. */
  answer(caller: Caller, url: string): Page | Failure | undefined {
    for (const collection of this.collections) {
      const member = collection.members.find(({ route }) => route.binding === caller.binding);
      if (!member) continue;
      const call = { caller, member, collection, table: this.tableFor(caller, member, collection) };
      if (member.action === 'list') return this.list(call, url);
      const input = inputOf(caller, member, collection);
      return member.action === 'create' ? this.create(call, input) : this.actOnOne(call, input);
    }
    return undefined;
  }

  private tableFor({ operationArgs }: Caller, { parents }: Member, collection: Collection): Table {
    const entries = parents.map((name) => [name, valueAt(operationArgs, [name])] as const);
    const key = JSON.stringify(entries.map(([, value]) => String(value)));
    const own = this.tables.get(collection) ?? new Map<string, Table>();
    // `userId` means the same to a post, and `id` or `name` would not.
    const parentFields = Object.fromEntries(entries.filter(([name]) => /.(Id|_id)$/.test(name)));
    const table = own.get(key) ?? new Table(collection, parentFields);
    this.tables.set(collection, own.set(key, table));
    return table;
  }

  private list(call: StoreCall, url: string): Page {
    const { caller, member, table } = call;
    const isWanted = filterOf(caller, member);
    const items = table.rows.filter(({ fields }) => isWanted(fields)).map((row) => this.show(call, row));
    const { paging } = caller.binding;
    if (paging) return pageOf(caller, paging, new Paged(items, undefined), member.sample, url);
    // A list without pages is one page that holds everything, as nodes or as edges.
    const whole = new Paged(items, Math.max(items.length, 1));
    return pageOf(caller, { style: 'relay', items: member.listPath ?? [] }, whole, member.sample, url);
  }

  private create(call: StoreCall, input: Input): Page | Failure | undefined {
    const { idKey, noun } = call.collection;
    if (!isPlainObject(valueAt(call.caller.operationArgs, call.member.input) ?? {})) return undefined;
    const fields = Object.entries(withCleared(input)).filter(([key, value]) => key !== idKey || isPresent(value));
    const row = call.table.add(Object.fromEntries(fields));
    return row ? this.resultWith(call, row) : failWith('CONFLICT', { message: `This id of ${noun} is taken.` });
  }

  private actOnOne(call: StoreCall, input: Input): Page | Failure | undefined {
    const { caller, member, collection, table } = call;
    const target = targetOf(caller, member, collection, input);
    if (!target) return undefined;
    const [key, value] = target;
    const row = table.find(key, value);
    if (!row) return failWith('NOT_FOUND', { message: `No ${key} of ${collection.noun} is ${String(value)}.` });
    if (member.action === 'delete') table.remove(row);
    else if (member.action !== 'get') {
      const written = member.action === 'replace' ? withCleared(input) : input.given;
      row.fields = { ...row.fields, ...written, [key]: row.fields[key] };
    }
    return this.resultWith(call, row);
  }

  /** Undefined where the usual result will do, since it says nothing of the entity. */
  private resultWith(call: StoreCall, row: Row): Page | undefined {
    const { caller, member, collection } = call;
    const { sample, entityPath } = member;
    if (entityPath) return { result: placedAt(sample, entityPath, this.show(call, row)) };

    // A write may give back only the id, alone or as `deletedId`.
    const { idKey = '', view } = collection;
    const withId = (value: unknown): unknown => (value === view.sample[idKey] ? row.fields[idKey] : value);
    if (sample === undefined || member.action === 'get') return undefined;
    const ids = Object.entries(isPlainObject(sample) ? sample : {}).filter(([key]) => /^(deleted\w*)?id$/i.test(key));
    const wanted = isPlainObject(sample)
      ? { ...sample, ...Object.fromEntries(ids.map(([key]) => [key, row.fields[idKey]])) }
      : withId(sample);
    const { source, binding } = caller;
    return { result: closestValid(wanted, sample, (result) => source.protocol.issuesOf(binding.operation, result)) };
  }

  private show({ member, caller }: StoreCall, { fields, index }: Row): Entity | undefined {
    const { view } = member;
    const source = caller.binding.operation.source;
    const parts = Object.entries(view?.show(fields, index) ?? {});
    return view?.show(Object.fromEntries(parts.map(([key, part]) => [key, this.withLatest(part, source)])), index);
  }

  /** A GraphQL cache would take the old name of an order's customer for the customer's latest. */
  private withLatest(value: unknown, source: object): unknown {
    if (Array.isArray(value)) return value.map((item) => this.withLatest(item, source));
    if (!isPlainObject(value) || typeof value['__typename'] !== 'string') return value;
    const stem = stemOf(value['__typename']);
    const collection = this.collections.find(({ members }) =>
      members.some((each) => each.collection === stem && each.route.binding.operation.source === source),
    );
    const { idKey = '' } = collection ?? {};
    const latest = collection && this.tables.get(collection)?.get('[]')?.find(idKey, value[idKey])?.fields;
    const entries = Object.entries(value).map(([key, part]) => {
      const isOwnValue =
        latest && key in latest && key !== '__typename' && !isPlainObject(part) && !Array.isArray(part);
      return [key, isOwnValue ? ownValue(latest, key) : this.withLatest(part, source)];
    });
    return Object.fromEntries(entries);
  }
}

/** An optional field that a caller has left out must not be made up. */
function withCleared({ given, leftOut }: Input): Entity {
  return { ...Object.fromEntries(leftOut().map((key) => [key, undefined])), ...given };
}
