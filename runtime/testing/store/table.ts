import type { Entity } from './access.js';
import type { Collection } from './collections.js';
import { countedOn } from './varied.js';

/** More than one page at the usual sizes of 10 and 20. */
const SEEDED_ROWS = 25;

export interface Row {
  /** Picks the values of the fields that nobody has written. */
  readonly index: number;
  fields: Entity;
}

/** The rows of one collection, or of its part under one parent. */
export class Table {
  /** The newest first, so that a new row is on the first page. */
  rows: readonly Row[] = [];
  private rowsMade = 0;

  /** @param parentFields What all rows have in common. */
  constructor(
    private readonly collection: Collection,
    private readonly parentFields: Entity,
  ) {
    while (this.rowsMade < SEEDED_ROWS) {
      const row = this.nextRow({});
      if (!this.clashes(row)) this.rows = [...this.rows, row];
    }
  }

  find(key: string, value: unknown): Row | undefined {
    return this.rows.find(({ fields }) => String(fields[key]) === String(value));
  }

  /** Undefined where the id is taken. */
  add(fields: Entity): Row | undefined {
    const { idKey = '' } = this.collection;
    let row = this.nextRow(fields);
    // A caller may have chosen the next id for an earlier row.
    for (let tries = this.rows.length; tries > 0 && !(idKey in fields) && this.clashes(row); tries--) {
      row = this.nextRow(fields);
    }
    if (this.clashes(row)) return undefined;
    this.rows = [row, ...this.rows];
    return row;
  }

  remove(row: Row): void {
    this.rows = this.rows.filter((each) => each !== row);
  }

  private nextRow(fields: Entity): Row {
    const { view, idKey } = this.collection;
    const index = this.rowsMade++;
    const variation = view.variation(index);
    // The first row has the sample's id, and no variation may repeat it.
    const needsCount = idKey !== undefined && (index === 0 || variation[idKey] === view.sample[idKey]);
    const id = needsCount ? { [idKey]: countedOn(view.sample[idKey], index) } : {};
    return { index, fields: { ...view.show({ ...id, ...this.parentFields }, index), ...fields } };
  }

  private clashes({ fields }: Row): boolean {
    const { idKey } = this.collection;
    return idKey !== undefined && this.find(idKey, fields[idKey]) !== undefined;
  }
}
