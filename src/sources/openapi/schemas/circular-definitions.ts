import type { Definition, Shape } from '../../../model/shape.js';

/**
 * Removes the references by which a definition is defined as itself, with no property or item in between.
 * Such a schema has no meaning, no TypeScript type and no validator that ends.
 */
export class CircularDefinitions {
  private readonly visiting = new Set<string>();
  private readonly done = new Set<string>();

  constructor(
    private readonly definitions: ReadonlyMap<string, Definition>,
    private readonly onCycle: (name: string) => void,
  ) {}

  removeCycles(name: string): void {
    const definition = this.definitions.get(name);
    if (!definition || this.done.has(name)) return;
    this.visiting.add(name);
    definition.shape = this.withoutCycles(definition.shape, name) ?? { kind: 'unknown' };
    this.visiting.delete(name);
    this.done.add(name);
  }

  private withoutCycles(shape: Shape, owner: string): Shape | undefined {
    if (shape.kind === 'ref') {
      if (this.visiting.has(shape.name)) {
        this.onCycle(owner);
        return undefined;
      }
      this.removeCycles(shape.name);
    }
    if (shape.kind !== 'union' && shape.kind !== 'intersection') return shape;
    const results = shape.members.map((member) => this.withoutCycles(member, owner));
    const members = results.filter((member) => member !== undefined);
    if (members.length === 0) return undefined;
    if (shape.kind === 'intersection' || !shape.discriminator) {
      return members.length === 1 && shape.members.length > 1 && !shape.rules ? members[0] : { ...shape, members };
    }
    const tags = shape.discriminator.tags.filter((_, index) => results[index] !== undefined);
    return { ...shape, members, discriminator: { ...shape.discriminator, tags } };
  }
}
