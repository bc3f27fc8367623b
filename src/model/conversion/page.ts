import { pagingOf } from '../assemble/paging.js';
import type { HttpOperation } from '../operation.js';
import type { Definitions, Property, Shape } from '../shape.js';
import { formOf, mayBeEmpty, resultShapeOf } from './form.js';

/** How a paged operation's result becomes a connection. */
export interface PageForm {
  /** Leads to the list in the result. */
  items: string[];
  item: Shape;
  /** The fields of the result, which the connection has too. None where the result is the list. */
  fields: Property[];
  /** Whether `nodes` is exactly the list, which then needs no field of its own. A list that may be missing keeps one. */
  isNodes: boolean;
}

/** Undefined where the operation has no pages, or none that a connection can stand for. */
export function pageFormOf(operation: HttpOperation, definitions: Definitions): PageForm | undefined {
  const paging = operation.kind === 'read' ? pagingOf({ operation }, definitions) : undefined;
  const result = resultShapeOf(operation);
  if (!paging || !result || paging.style === 'relay' || mayBeEmpty(operation)) return undefined;

  const whole = formOf(result, definitions);
  let list = whole;
  let isAlwaysThere = true;
  for (const key of paging.items) {
    const property = list.kind === 'object' ? list.properties.find(({ name }) => name === key) : undefined;
    if (!property) return undefined;
    list = formOf(property.shape, definitions);
    isAlwaysThere &&= property.required && !list.nullable;
  }
  if (list.kind !== 'list' || whole.nullable) return undefined;
  const item = formOf(list.item, definitions);
  const mayHoldNull = item.nullable && item.kind !== 'json';
  return {
    items: paging.items,
    item: list.item,
    fields: whole.kind === 'object' ? whole.properties : [],
    isNodes: paging.items.length === 0 || (paging.items.length === 1 && isAlwaysThere && !mayHoldNull),
  };
}
