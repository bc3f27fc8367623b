import { isRecord } from '../../base/json.js';
import { typeNameOf } from '../findings.js';
import type { JsonBody } from '../har/body.js';
import { looksLikeData, looksLikeMap } from './data-keys.js';

/** Nothing is inferred below this level, where a tree would only repeat itself. */
export const MAX_INFERENCE_DEPTH = 24;
/** No one writes this many properties. */
const MOST_PROPERTIES = 500;

/** The structure of all the values that were seen at one place. It keeps none of them. */
export class ObservedValues {
  /** How many values there were of each JSON type. */
  readonly types = new Map<string, number>();
  readonly properties = new Map<string, ObservedValues>();
  /** What stood under keys that are data. */
  mapValues?: ObservedValues;
  items?: ObservedValues;
  private isMap = false;

  get count(): number {
    return [...this.types.values()].reduce((sum, count) => sum + count, 0);
  }

  /** @param body The whole that the value is a part of. */
  add(value: unknown, body: JsonBody, depth = 0): void {
    if (depth > MAX_INFERENCE_DEPTH) return;
    this.countType(typeNameOf(value), 1);
    if (Array.isArray(value))
      for (const item of value) (this.items ??= new ObservedValues()).add(item, body, depth + 1);
    if (!isRecord(value)) return;
    if (!this.isMap && (this.properties.size > MOST_PROPERTIES || this.hasOnlyDataKeys(value, body))) this.becomeMap();
    for (const [key, entry] of Object.entries(value)) this.entryFor(key).add(entry, body, depth + 1);
  }

  /** Keys that were names in an earlier object still are. */
  private hasOnlyDataKeys(object: Record<string, unknown>, body: JsonBody): boolean {
    return Object.keys(object).some((key) => !this.properties.has(key)) && looksLikeMap(object, body);
  }

  private entryFor(key: string): ObservedValues {
    const known = this.properties.get(key);
    if (known) return known;
    if (this.isMap || looksLikeData(key)) return (this.mapValues ??= new ObservedValues());
    const property = new ObservedValues();
    this.properties.set(key, property);
    return property;
  }

  private becomeMap(): void {
    this.isMap = true;
    for (const property of this.properties.values()) (this.mapValues ??= new ObservedValues()).merge(property);
    this.properties.clear();
  }

  private merge(other: ObservedValues): void {
    for (const [type, count] of other.types) this.countType(type, count);
    if (other.isMap) this.becomeMap();
    for (const [key, property] of other.properties) this.entryFor(key).merge(property);
    if (other.mapValues) (this.mapValues ??= new ObservedValues()).merge(other.mapValues);
    if (other.items) (this.items ??= new ObservedValues()).merge(other.items);
  }

  private countType(type: string, count: number): void {
    this.types.set(type, (this.types.get(type) ?? 0) + count);
  }
}
