import type { Shape } from '../../../model/shape.js';
import { coreOf, propertiesOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, descendantOf, recordOf } from '../node.js';
import { isText, type Media } from './media.js';
import type { OperationScope } from './operation-scope.js';

const EVENT_FIELDS = ['data', 'event', 'id', 'retry'];

export interface Stream {
  as: 'events' | 'lines';
  item?: 'json' | 'text' | 'event';
  /** Of one item. */
  shape: Shape;
}

export function streamOf({ family, node }: Media, scope: OperationScope): Stream {
  const { catalog } = scope;
  const itemSchema = childOf(node, 'itemSchema');
  const stated = itemSchema.value !== undefined;
  const whole = catalog.shapeOf(stated ? itemSchema : childOf(node, 'schema'), 'response');
  const core = coreOf(whole, catalog.known);
  // A `schema` describes all items as a list or, before OpenAPI 3.2 had a word for it, a single one.
  const shape = !stated && core.kind === 'array' ? core.items : whole;
  const isRaw = !stated && (core.kind === 'binary' || core.kind === 'string');
  if (family === 'lines') return { as: 'lines', shape: isRaw ? { kind: 'unknown' } : shape };
  if (core.kind === 'binary' || core.kind === 'unknown')
    return { as: 'events', item: 'text', shape: { kind: 'string' } };
  if (isText(shape, catalog.known)) return { as: 'events', item: 'text', shape };
  return { as: 'events', ...eventOf(shape, itemSchema, scope) };
}

/** A schema may describe the event with its fields, or only the JSON in its data. */
function eventOf(shape: Shape, itemSchema: Node, { catalog, reader }: OperationScope): Omit<Stream, 'as'> {
  const core = coreOf(shape, catalog.known);
  const fields = (core.kind === 'union' ? core.members : [core]).flatMap((part) => propertiesOf(part, catalog.known));
  const data = fields.filter(({ name }) => name === 'data');
  const isEvent = data.length > 0 && fields.every(({ name }) => EVENT_FIELDS.includes(name));
  if (!isEvent) return { item: 'json', shape };

  const content = childOf(
    reader.follow(descendantOf(reader.follow(itemSchema), 'properties', 'data')),
    'contentSchema',
  );
  if (fields.length === 1 && Object.keys(recordOf(content)).length > 0)
    return { item: 'json', shape: catalog.shapeOf(content, 'response') };
  const holdsText = ({ shape: field }: { shape: Shape }): boolean =>
    isText(field, catalog.known) || coreOf(field, catalog.known).kind === 'unknown';
  if (data.every(holdsText)) return { item: 'event', shape };
  // On the wire an event's data is text, so a schema that gives it a structure means the parsed data.
  const members = data.map((field) => field.shape);
  const [only] = members;
  const parsed: Shape = only && members.length === 1 ? only : { kind: 'union', members };
  return { item: 'json', shape: itemSchema.value === undefined ? shape : parsed };
}
