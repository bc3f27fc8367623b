import type { Outline } from '../../../runtime/testing/outline.js';
import { sortedBy } from '../../base/order.js';
import type { Source } from '../../model/model.js';
import { flattenAllOf } from '../../model/samples/all-of.js';
import { shapesOfKey } from '../../model/samples/property-shapes.js';
import { primitiveTypesOf } from '../../model/samples/wrong.js';
import type { Definitions, ObjectShape, Shape } from '../../model/shape.js';
import { coreOf, withoutNull } from '../../model/shapes.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { renderSpec, SpecModule } from './spec-file.js';

/** Above this, a source's tests are split by initial, so that a change to one schema rewrites no huge file. */
const MOST_TESTS_IN_ONE_FILE = 200;

/** A test of each validator that has fields of its own: which are required, and which types each refuses. */
export function contractSpecs({ name: source, definitions }: Source, context: EmitContext): [string, string][] {
  const contracts = context.contractsOf(source);
  const outlined = sortedBy(definitions.values(), ({ name }) => name)
    .map(({ name, shape }) => ({ name, outline: outlineOf(shape, [shape], definitions) }))
    .filter(({ outline }) => typeof outline !== 'string');
  const stemOf = (name: string): string =>
    outlined.length > MOST_TESTS_IN_ONE_FILE
      ? `validators-${/^[a-z]/.exec(name.toLowerCase())?.[0] ?? 'other'}`
      : 'validators';

  return [...Map.groupBy(outlined, ({ name }) => stemOf(name))].map(([stem, schemas]) => {
    const module = new SpecModule(`${contracts.folder}/${stem}.gen.spec.ts`, context);
    const mismatches = module.runtime('testing/outline', 'mismatches');
    const tests = schemas.map(({ name, outline }) => ({
      title: name,
      statements: [
        `const outline = ${sampleCode(outline)} as const;`,
        `expect(${mismatches}(${contracts.validator(module, name)}, outline)).toEqual([]);`,
      ],
    }));
    const group = { title: 'demand the required fields, and refuse wrong types', setUp: [], tests };
    return [module.path, renderSpec(`The validators of ${source}`, [group], module, context)];
  });
}

/**
 * It ends at a reference, which has a test of its own, and where a union or a rule makes one field depend on another.
 * @param all Every shape that applies to the same value, this one among them.
 */
function outlineOf(shape: Shape, all: Shape[], definitions: Definitions): Outline {
  const own = unlessNullable(shape);
  const { parts } = flattenAllOf(all.map(unlessNullable), definitions);
  const isPlain = parts.every(({ rules }) => !rules);
  if (isPlain && own.kind === 'array' && !own.prefixItems && own.maxItems !== 0 && parts.length === 1)
    return [outlineOf(own.items, [own.items], definitions)];

  const objects = parts.filter((part) => part.kind === 'object');
  const fields = inlineObjects(own)
    .flatMap(({ properties }) => properties)
    .filter(({ name }) => !name.endsWith('?') && name !== '__proto__');
  if (!isPlain || objects.length < parts.length || fields.length === 0) return typeNameOf(shape, definitions);
  return Object.fromEntries(
    fields.map(({ name, shape: inner }) => {
      const isRequired = objects.some(({ properties }) =>
        properties.some((each) => each.name === name && each.required),
      );
      const together = objects.flatMap((object) => shapesOfKey(object, name));
      return [isRequired ? name : `${name}?`, outlineOf(inner, together, definitions)];
    }),
  );
}

function unlessNullable(shape: Shape): Shape {
  return shape.kind === 'union' && !shape.exclusive && !shape.rules ? withoutNull(shape) : shape;
}

function inlineObjects(shape: Shape): ObjectShape[] {
  if (shape.kind === 'intersection') return shape.members.flatMap(inlineObjects);
  return shape.kind === 'object' ? [shape] : [];
}

function typeNameOf(shape: Shape, definitions: Definitions): string {
  const { kind } = coreOf(shape, definitions);
  if (kind === 'never') return kind;
  if (kind === 'bigint') return 'bigint | number';
  const types = kind === 'date' ? [] : primitiveTypesOf(shape, definitions);
  return types.length === 3 ? 'any' : types.join(' | ') || 'object';
}
