import { alternativesOf } from '../../model/shape-paths.js';
import type { Definitions, Property, Shape } from '../../model/shape.js';
import { propertiesOf } from '../../model/shapes.js';

const MAX_COLUMNS = 5;
const CELL_KINDS: Shape['kind'][] = ['string', 'number', 'integer', 'bigint', 'boolean', 'date', 'enum'];
/** What tells rows apart best comes first. */
const NAMES_BY_RANK = [/^id$/, /^(name|title|label|login)$/, /^(status|state)$/, /^(?!.*(url|uri|id|at)$)/i, /at$/i];

/** The properties of a row that are worth a column. */
export function columnsOf(rowShapes: Shape[], definitions: Definitions, limit = MAX_COLUMNS): Property[] {
  const row = onlyShape(rowShapes, definitions);
  const rank = ({ name }: Property): number => [...NAMES_BY_RANK, /^/].findIndex((pattern) => pattern.test(name));
  return (row ? propertiesOf(row, definitions) : [])
    .flatMap((property) => {
      const shape = onlyShape([property.shape], definitions);
      return shape && CELL_KINDS.includes(shape.kind) && !property.name.startsWith('__') ? { ...property, shape } : [];
    })
    .sort((a, b) => rank(a) - rank(b) || Number(b.required) - Number(a.required))
    .slice(0, limit);
}

/** The one shape beside null that a value can have. */
export function onlyShape(shapes: Shape[], definitions: Definitions): Shape | undefined {
  const [only, another] = alternativesOf(shapes, definitions).filter(({ kind }) => kind !== 'null');
  return another ? undefined : only;
}
