import { compareText } from '../../base/order.js';
import { cyclesOf } from '../cycles.js';
import type { Definitions, Shape } from '../shape.js';
import { referencesOf, referencesOfDefinition } from '../shapes.js';
import { SampleValidator } from './validator.js';
import { SampleSearch, type SearchOptions } from './search.js';
import { SlowPatterns } from './slow-patterns.js';
import type { Sample } from './sample.js';

/** An optional property is left out of a sample where it would hold more values than this. */
export const DEFAULT_SIZE_LIMIT = 200;

/**
 * Makes valid, plausible and finite values for the shapes of one source, each when it is first asked for.
 * A definition's sample depends only on the definitions it reaches, and holds their samples themselves, not copies.
 */
export class Sampler {
  private readonly samples = new Map<string, Sample>();
  private readonly origins = new Map<unknown, string>();
  private readonly options: SearchOptions;

  /**
   * @param sizeLimit The number of values up to which an optional property is filled in.
   * @param keepsPropertyOrder Whether an object's keys follow its shape. Otherwise they are sorted.
   */
  constructor(
    readonly definitions: Definitions,
    sizeLimit: number = DEFAULT_SIZE_LIMIT,
    keepsPropertyOrder = false,
  ) {
    this.options = {
      definitions,
      validator: new SampleValidator(definitions),
      slowPatterns: new SlowPatterns(definitions),
      samples: this.samples,
      sizeLimit,
      keepsPropertyOrder,
    };
  }

  /** @param name Suggests the value, and is named in the reason if there is none. */
  of(shape: Shape, name: string): Sample {
    this.sampleAll(referencesOf(shape));
    return new SampleSearch(this.options).run(shape, name);
  }

  ofDefinition(name: string): Sample {
    if (!this.samples.has(name)) this.sampleAll([name]);
    const sample = this.samples.get(name);
    if (!sample) throw new Error(`The model has no definition of ${name}.`);
    return sample;
  }

  /** The definition whose sample is this same object, and not an equal one. */
  originOf(value: unknown): string | undefined {
    return this.origins.get(value);
  }

  fits(value: unknown, shape: Shape): boolean {
    return this.options.validator.fits(value, shape);
  }

  /** These definitions and all that they lead to, each after those that it refers to. */
  private sampleAll(names: Iterable<string>): void {
    const missing = new Set<string>();
    const wanted = [...names];
    // The list grows during the loop.
    for (const name of wanted) {
      const definition = this.definitions.get(name);
      if (!definition || this.samples.has(name) || missing.has(name)) continue;
      missing.add(name);
      wanted.push(...referencesOfDefinition(definition));
    }
    const cycles = cyclesOf(this.definitions);
    // A cycle has a lower number than those that it refers to, so the highest goes first.
    const groups = [...Map.groupBy(missing, (name) => cycles.get(name) ?? 0)].sort(([a], [b]) => b - a);
    for (const [, group] of groups) this.sampleGroup(group.sort(compareText));
  }

  /**
   * Definitions that refer to each other are sampled in rounds, each using only what earlier rounds made.
   * That ends every cycle at its first optional property, empty list or other union member, whatever their order.
   */
  private sampleGroup(group: string[]): void {
    const failures = new Map<string, Sample>();
    const waiting = new Map<string, Set<string>>();
    let round = group;
    while (round.length > 0) {
      const attempts = round.map((name) => {
        const search = new SampleSearch(this.options);
        const shape = this.options.definitions.get(name)?.shape ?? { kind: 'never' };
        return { name, sample: search.run(shape, name), missed: search.missed };
      });
      const made: string[] = [];
      for (const { name, sample, missed } of attempts) {
        if ('value' in sample) {
          this.keep(name, sample);
          made.push(name);
        } else {
          failures.set(name, sample);
          for (const other of missed) waiting.set(other, (waiting.get(other) ?? new Set()).add(name));
        }
      }
      const unblocked = new Set(made.flatMap((name) => [...(waiting.get(name) ?? [])]));
      round = [...unblocked].filter((name) => !this.samples.has(name)).sort(compareText);
    }
    for (const [name, failure] of failures) if (!this.samples.has(name)) this.samples.set(name, failure);
  }

  private keep(name: string, sample: { value: unknown }): void {
    this.samples.set(name, sample);
    const isObject = typeof sample.value === 'object' && sample.value !== null;
    if (isObject && !this.origins.has(sample.value)) this.origins.set(sample.value, name);
  }
}
