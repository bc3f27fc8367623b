// What GraphQL cannot express.
import { type Form, formOf } from '../../model/conversion/form.js';
import type { HttpOperation } from '../../model/operation.js';
import type { Definitions, Shape } from '../../model/shape.js';
import { childrenOf, propertiesOf, resolveShape } from '../../model/shapes.js';

/** Why an operation stays on REST, as the end of a sentence about it. */
export function whyNotInGraphql(operation: HttpOperation, definitions: Definitions): string | undefined {
  if (operation.kind === 'stream') return 'gives a stream';
  const shapes = [operation.args, ...operation.results].filter((shape) => shape !== undefined);
  const parts = new Set(shapes.map((shape) => resolveShape(shape, definitions)));
  // The set grows during the loop.
  for (const part of parts) for (const child of childrenOf(part)) parts.add(resolveShape(child, definitions));
  if ([...parts].some(({ kind }) => kind === 'binary')) return 'sends or gives a file';
  if (operation.args && requiresItself(operation.args, definitions)) return 'takes an object that must contain itself';
  const needed = operation.args ? propertiesOf(operation.args, definitions).filter(({ required }) => required) : [];
  if (needed.some(({ shape }) => resolveShape(shape, definitions).kind === 'never'))
    return 'takes an argument that no value fits';
  const hasFields = !operation.args || formOf(operation.args, definitions).kind === 'object';
  return hasFields ? undefined : 'takes one of several sets of arguments';
}

/** No finite value fits such an input, and GraphQL refuses its type. */
function requiresItself(shape: Shape, definitions: Definitions): boolean {
  const reached = new Set([formOf(shape, definitions)]);
  const seen = new Set<string>();
  // The set grows during the loop.
  for (const form of reached) {
    if (form.name !== undefined && seen.has(form.name)) continue;
    if (form.name !== undefined) seen.add(form.name);
    if (form.kind === 'list') reached.add(formOf(form.item, definitions));
    if (form.kind === 'object')
      for (const property of form.properties) reached.add(formOf(property.shape, definitions));
  }
  const isEndless = (form: Form, path: readonly string[]): boolean => {
    if (form.kind !== 'object') return false;
    if (form.name !== undefined && path.includes(form.name)) return true;
    const needed = form.properties.filter(({ required }) => required).map((each) => formOf(each.shape, definitions));
    return needed.some(
      (part) => !part.nullable && isEndless(part, form.name === undefined ? path : [...path, form.name]),
    );
  };
  return [...reached].some((form) => isEndless(form, []));
}
