import { mayBeEmpty, possibleProperties, resultShapeOf } from '../../model/conversion/form.js';
import { CONNECTION_ARGUMENTS } from '../../model/conversion/names.js';
import { pageFormOf } from '../../model/conversion/page.js';
import { pascalCase } from '../../model/names.js';
import type { HttpOperation } from '../../model/operation.js';
import type { Definitions, Shape } from '../../model/shape.js';
import { coreOf } from '../../model/shapes.js';
import type { RootField, TypeRef } from './plan.js';
import type { Position, TypePlanner } from './types.js';

/** For a list whose spec sets no maximum. */
const MAX_PAGE_SIZE = 100;
/** A larger maximum is taken to mean none: some frameworks write the largest integer for "no limit". */
const LARGEST_REAL_MAXIMUM = 1000;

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
  return core.maximum !== undefined && core.maximum <= LARGEST_REAL_MAXIMUM ? core.maximum : MAX_PAGE_SIZE;
}
