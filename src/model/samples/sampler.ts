import { compareText } from '../../base/order.js';
import { cyclesOf } from '../cycles.js';
import type { Definitions, Shape } from '../shape.js';
import { referencesOfDefinition } from '../shapes.js';
import { Judge } from './fits.js';
import { SampleSearch, type SearchSetting } from './search.js';
import type { Sample } from './value.js';

const USUAL_ROOM = 200;

/**
 * Makes valid, plausible and finite values for the shapes of one source.
 * A definition's sample depends only on the definitions it reaches, and holds their samples themselves, not copies.
 */
export class Sampler {
  private readonly samples = new Map<string, Sample>();
  private readonly origins = new Map<unknown, string>();
  private readonly setting: SearchSetting;

  /** @param room The number of values up to which an optional property is filled in. */
  constructor(
    readonly definitions: Definitions,
    room: number = USUAL_ROOM,
  ) {
    this.setting = { definitions, judge: new Judge(definitions), samples: this.samples, room };
    const cycles = cyclesOf(definitions);
    const groups = [...Map.groupBy(cycles.keys(), (name) => cycles.get(name)).values()];
    for (const group of groups.reverse()) this.sampleGroup(group.sort(compareText));
  }

  /** @param name Suggests the value, and stands in the reason where there is none. */
  of(shape: Shape, name: string): Sample {
    return new SampleSearch(this.setting).run(shape, name);
  }

  ofDefinition(name: string): Sample {
    const sample = this.samples.get(name);
    if (!sample) throw new Error(`The model has no definition of ${name}.`);
    return sample;
  }

  /** The definition whose sample this very object is. */
  originOf(value: unknown): string | undefined {
    return this.origins.get(value);
  }

  fits(value: unknown, shape: Shape): boolean {
    return this.setting.judge.fits(value, shape);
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
        const search = new SampleSearch(this.setting);
        const shape = this.setting.definitions.get(name)?.shape ?? { kind: 'never' };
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
      const woken = new Set(made.flatMap((name) => [...(waiting.get(name) ?? [])]));
      round = [...woken].filter((name) => !this.samples.has(name)).sort(compareText);
    }
    for (const [name, failure] of failures) if (!this.samples.has(name)) this.samples.set(name, failure);
  }

  private keep(name: string, sample: { value: unknown }): void {
    this.samples.set(name, sample);
    const isObject = typeof sample.value === 'object' && sample.value !== null;
    if (isObject && !this.origins.has(sample.value)) this.origins.set(sample.value, name);
  }
}

/** These definitions and all that they lead to: what a sampler needs for them, and no more. */
export function definitionsReachedFrom(names: Iterable<string>, all: Definitions): Definitions {
  const reached = new Set(names);
  // The set grows while it is walked.
  const found = reached.values().flatMap((name) => {
    const definition = all.get(name);
    for (const next of definition ? referencesOfDefinition(definition) : []) reached.add(next);
    return definition ? [[name, definition] as const] : [];
  });
  return new Map(found);
}
