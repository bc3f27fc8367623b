// The names that a spec gives the values of an enum. JSON Schema has no keyword for them, so each tool has its own.
import type { Json } from '../../../base/json.js';
import type { NamedValue, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, descendantOf, itemsOf, recordOf, textOf } from '../node.js';
import { compact } from './keyword-values.js';

const NAME_LISTS = ['x-enum-varnames', 'x-enumNames', 'x-enum-names'];
const DESCRIPTION_LISTS = ['x-enum-descriptions', 'x-enumDescriptions'];

/** @param values Those of the schema's `enum` that are valid, which may have been converted to its type. */
export function readMemberNames(node: Node, values: Json[]): NamedValue[] | undefined {
  const keywords = recordOf(node);
  const listUnder = (keys: string[]): Node[] =>
    keys.map((key) => itemsOf(childOf(node, key))).find((list) => list.length > 0) ?? [];
  if (![...NAME_LISTS, 'x-ms-enum'].some((key) => key in keywords)) return undefined;

  const listed = itemsOf(childOf(node, 'enum'));
  const descriptions = listUnder(DESCRIPTION_LISTS);
  const byPosition = listUnder(NAME_LISTS).map((name, index) => ({
    name,
    value: listed[index],
    description: descriptions[index],
  }));
  const byValue = itemsOf(descendantOf(node, 'x-ms-enum', 'values')).map((entry) => ({
    name: childOf(entry, 'name'),
    value: childOf(entry, 'value'),
    description: childOf(entry, 'description'),
  }));
  const members = (byPosition.length > 0 ? byPosition : byValue).flatMap((given): NamedValue[] => {
    const name = textOf(given.name);
    const written = given.value?.value;
    const value = values.find((each) => each === written) ?? values.find((each) => String(each) === String(written));
    if (name === undefined || value === undefined) return [];
    return [compact<NamedValue>({ name, value, description: given.description && textOf(given.description) })];
  });
  return members.length > 0 ? members : undefined;
}

/** A branch of a `oneOf` or `anyOf` that allows one value names it with its `title`. */
export function namedByTitle(branch: Node, shape: Shape): Shape {
  if (shape.kind !== 'enum' || shape.namedValues) return shape;
  const name = textOf(childOf(branch, 'title'));
  const [value, other] = shape.values;
  if (name === undefined || value === undefined || other !== undefined) return shape;
  const description = textOf(childOf(branch, 'description'));
  return { ...shape, namedValues: [compact<NamedValue>({ name, value, description, deprecated: shape.deprecated })] };
}
