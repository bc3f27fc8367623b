import type { Sampler } from '../../model/samples/sampler.js';
import { alternativesOf } from '../../model/shape-paths.js';
import type { Definitions, Property, Shape } from '../../model/shape.js';
import { propertiesOf } from '../../model/shapes.js';

const MOST_COLUMNS = 5;
const ROW_COUNT = 8;
const AMOUNT_STEP = 349;
const DAY_MS = 86_400_000;
const CELL_KINDS: Shape['kind'][] = ['string', 'number', 'integer', 'bigint', 'boolean', 'date', 'enum'];
/** What tells rows apart best comes first. */
const TELLING_NAMES = [/^id$/, /^(name|title|label|login)$/, /^(status|state)$/, /^(?!.*(url|uri|id|at)$)/i, /at$/i];

/** The properties of a row that are worth a column. */
export function columnsOf(rowShapes: Shape[], definitions: Definitions): Property[] {
  const row = onlyShape(rowShapes, definitions);
  const rank = ({ name }: Property): number => [...TELLING_NAMES, /^/].findIndex((pattern) => pattern.test(name));
  return (row ? propertiesOf(row, definitions) : [])
    .flatMap((property) => {
      const shape = onlyShape([property.shape], definitions);
      return shape && CELL_KINDS.includes(shape.kind) && !property.name.startsWith('__') ? { ...property, shape } : [];
    })
    .sort((a, b) => rank(a) - rank(b) || Number(b.required) - Number(a.required))
    .slice(0, MOST_COLUMNS);
}

function onlyShape(shapes: Shape[], definitions: Definitions): Shape | undefined {
  const [only, another] = alternativesOf(shapes, definitions).filter(({ kind }) => kind !== 'null');
  return another ? undefined : only;
}

/** Rows that differ from the sample in every column whose schema lets them. */
export function mockRows(sampleRow: unknown, columns: Property[], sampler: Sampler): object[] {
  return Array.from({ length: ROW_COUNT }, (_, index) => {
    const cells = columns.map(({ name, shape }) => {
      const sample = Object.getOwnPropertyDescriptor(sampleRow, name)?.value as unknown;
      // Amounts look more like amounts in larger steps, where their bounds allow those.
      const steps = typeof sample === 'number' && !/id$/i.test(name) ? [(index + 1) * AMOUNT_STEP, index] : [index];
      const values = steps.map((step) => varied(sample, shape, step));
      return [name, values.find((value) => sampler.fits(value, shape)) ?? sample];
    });
    return Object.fromEntries(cells) as object;
  });
}

function varied(sample: unknown, shape: Shape, index: number): unknown {
  if (shape.kind === 'enum') return shape.values[index % shape.values.length];
  if (sample instanceof Date) return new Date(sample.getTime() + index * DAY_MS);
  if (typeof sample === 'boolean') return index % 2 === 0;
  if (typeof sample === 'number') return sample + index;
  if (typeof sample === 'bigint') return sample + BigInt(index);
  return typeof sample === 'string' && index > 0 ? variedText(sample, index) : sample;
}

function variedText(sample: string, index: number): string {
  const day = Date.parse(/^\d{4}-\d\d-\d\d(?=T|$)/.exec(sample)?.[0] ?? '');
  if (day) return new Date(day + index * DAY_MS).toISOString().slice(0, 10) + sample.slice(10);
  if (sample.includes('@')) return sample.replace('@', `${index + 1}@`);
  if (!/\d$/.test(sample)) return `${sample}${sample.includes(' ') ? ' ' : '-'}${index + 1}`;
  return sample.replace(/\d{1,9}$/, (digits) => String(Number(digits) + index).padStart(digits.length, '0'));
}
