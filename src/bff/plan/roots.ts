import { type Form, formOf, mayBeEmpty, possibleProperties, resultShapeOf } from '../../model/conversion/form.js';
import { CONNECTION_ARGUMENTS } from '../../model/conversion/names.js';
import { pageFormOf } from '../../model/conversion/page.js';
import { pascalCase } from '../../model/names.js';
import type { HttpOperation } from '../../model/operation.js';
import type { Definitions, Shape } from '../../model/shape.js';
import { childrenOf, coreOf, propertiesOf, resolveShape } from '../../model/shapes.js';
import type { RootField, TypeRef } from './plan.js';
import type { Position, TypePlanner } from './types.js';

/** For a list whose spec sets no maximum. */
const MAX_PAGE_SIZE = 100;

/** Why an operation stays on REST, as the end of a sentence about it. */
export function reasonToStay(operation: HttpOperation, definitions: Definitions): string | undefined {
  if (operation.kind === 'stream') return 'gives a stream';
  const shapes = [operation.args, ...operation.results].filter((shape) => shape !== undefined);
  const parts = new Set(shapes.map((shape) => resolveShape(shape, definitions)));
  // The set grows while it is iterated.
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
  // The set grows while it is iterated.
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

export function rootFieldOf(
  name: string,
  operation: HttpOperation,
  definitions: Definitions,
  types: TypePlanner,
): RootField {
  const form = pageFormOf(operation, definitions);
  const properties = operation.args ? possibleProperties(operation.args, definitions) : [];
  const owner: Position = {
    side: 'input',
    stem: pascalCase(operation.name),
    restType: `Rest.${operation.args?.name}`,
    label: name,
  };
  const args = types.fieldsOf(properties, owner, form ? CONNECTION_ARGUMENTS : []);
  const shape = resultShapeOf(operation);
  if (!form || !shape) return { name, operation, args, result: resultTypeOf(operation, name, types) };

  const { connection, node } = types.connectionOf(form, shape, resultPosition(operation, name));
  const sizeProperty = properties.find((property) => property.name === operation.pagination?.sizeArgument);
  const maxSize = sizeProperty && maxSizeOf(sizeProperty.shape, definitions);
  const size = maxSize === undefined ? undefined : args.find(({ key }) => key === sizeProperty?.name);
  return {
    name,
    operation,
    args,
    result: { kind: 'named', type: connection, nullable: false },
    page: { connection, node, size, maxSize: maxSize ?? MAX_PAGE_SIZE },
  };
}

export function resultTypeOf(operation: HttpOperation, label: string, types: TypePlanner): TypeRef | undefined {
  const shape = resultShapeOf(operation);
  const type = shape && types.typeOf(shape, resultPosition(operation, label));
  return type && { ...type, nullable: type.nullable || mayBeEmpty(operation) };
}

function resultPosition({ name, results }: HttpOperation, label: string): Position {
  const restType = results.flatMap((shape) => (shape ? `Rest.${shape.name}` : [])).join(' | ');
  const isChoice = restType.includes('|');
  return {
    side: 'output',
    stem: pascalCase(name) + (isChoice ? 'Result' : ''),
    restType: isChoice ? `(${restType})` : restType,
    label,
  };
}

/** Undefined where the size is no plain number. */
function maxSizeOf(shape: Shape, definitions: Definitions): number | undefined {
  const core = coreOf(shape, definitions);
  if (core.kind !== 'integer' && core.kind !== 'number') return undefined;
  // Some frameworks write the largest integer for "no limit".
  return core.maximum !== undefined && core.maximum <= 10 * MAX_PAGE_SIZE ? core.maximum : MAX_PAGE_SIZE;
}
