import type { Outline } from '../../../runtime/testing/outline.js';
import { sortedBy } from '../../base/order.js';
import type { Source } from '../../model/model.js';
import { flattenAllOf } from '../../model/samples/all-of.js';
import { shapesOfKey } from '../../model/samples/property-shapes.js';
import { primitiveTypesOf } from '../../model/samples/invalid-values.js';
import type { Definitions, ObjectShape, Property, Shape } from '../../model/shape.js';
import { coreOf, withoutNull } from '../../model/shapes.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { renderSpec, SpecModule } from './spec-file.js';

/** Above this, a source's tests are split by initial, so that a change to one schema rewrites no huge file. */
const MAX_TESTS_IN_ONE_FILE = 200;

/** Names that mean something else in an outline or in an object literal. */
const RESERVED_NAME = /\?$|^(\$anyOf|__proto__)$/;

/** String, number and boolean. */
const PRIMITIVE_TYPE_COUNT = 3;

const COMPOSITE_KINDS = new Set<Shape['kind']>(['array', 'object', 'union', 'intersection']);

/** A test of each validator that has fields of its own: which are required, and which types each refuses. */
export function contractSpecs({ name: source, definitions }: Source, context: EmitContext): [string, string][] {
  const contracts = context.contractsOf(source);
  const outlined = sortedBy(definitions.values(), ({ name }) => name)
    .map(({ name, shape }) => ({ name, outline: outlineOf(shape, [shape], definitions) }))
    .filter(({ outline }) => typeof outline !== 'string');
  const stemOf = (name: string): string =>
    outlined.length > MAX_TESTS_IN_ONE_FILE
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
 * It ends at a reference, which has a test of its own, and where one field depends on another.
 * @param all Every shape that applies to the same value, this one among them.
 */
function outlineOf(shape: Shape, all: Shape[], definitions: Definitions): Outline {
  const own = unlessNullable(shape);
  if (!COMPOSITE_KINDS.has(own.kind)) return typeNameOf(shape, definitions);
  const { parts, rules } = flattenAllOf(all.map(unlessNullable), definitions);
  const isConditional = rules.some(({ kind }) => kind === 'conditional' || kind.startsWith('dependent'));
  const outline = isConditional
    ? undefined
    : (listOutline(own, parts, definitions) ??
      objectOutline(own, parts, definitions) ??
      unionOutline(own, parts, definitions));
  return outline ?? typeNameOf(shape, definitions);
}

function listOutline(own: Shape, parts: Shape[], definitions: Definitions): Outline | undefined {
  const isPlainList = own.kind === 'array' && !own.prefixItems && own.maxItems !== 0 && parts.length === 1;
  const item = isPlainList ? outlineOf(own.items, [own.items], definitions) : 'any';
  return item === 'any' ? undefined : [item];
}

function objectOutline(own: Shape, parts: Shape[], definitions: Definitions): Outline | undefined {
  const objects = parts.filter((part) => part.kind === 'object');
  const fields = inlineParts(own)
    .flatMap((part) => (part.kind === 'object' ? fieldsOf(part) : []))
    .filter(({ name }) => !RESERVED_NAME.test(name));
  if (objects.length < parts.length || fields.length === 0) return undefined;
  const required = objects.flatMap(({ properties }) =>
    properties.filter((each) => each.required).map(({ name }) => name),
  );
  return Object.fromEntries(
    fields.map(({ name, shape }) => {
      const together = objects.flatMap((object) => shapesOfKey(object, name));
      return [required.includes(name) ? name : `${name}?`, outlineOf(shape, together, definitions)];
    }),
  );
}

/** One key stands for all those of a map. */
function fieldsOf({ properties, additional, patternProperties }: ObjectShape): Property[] {
  const isMap = properties.length === 0 && additional && additional.kind !== 'never' && !patternProperties;
  return isMap ? [{ name: 'anyKey', shape: additional, required: false }] : properties;
}

/** The test finds a union's Zod issue by its number of members, so unions on one value must differ in that. */
function unionOutline(own: Shape, parts: Shape[], definitions: Definitions): Outline | undefined {
  const unions = parts.filter(({ kind }) => kind === 'union').map(unlessNullable);
  const counts = unions.map((union) => (union.kind === 'union' && !union.discriminator ? union.members.length : 0));
  if (counts.includes(0) || new Set(counts).size < counts.length) return undefined;
  const members = inlineParts(own)
    .map(unlessNullable)
    .map((part) =>
      part.kind === 'union' ? part.members.map((member) => outlineOf(member, [member], definitions)) : [],
    )
    .find((outlines) => outlines.some((outline) => typeof outline !== 'string'));
  return members && { $anyOf: members };
}

function unlessNullable(shape: Shape): Shape {
  return shape.kind === 'union' && !shape.exclusive && !shape.rules ? withoutNull(shape) : shape;
}

function inlineParts(shape: Shape): Shape[] {
  return shape.kind === 'intersection' ? shape.members.flatMap(inlineParts) : [shape];
}

function typeNameOf(shape: Shape, definitions: Definitions): string {
  const { kind } = coreOf(shape, definitions);
  if (kind === 'never') return kind;
  if (kind === 'bigint') return 'bigint | number';
  const types = kind === 'date' ? [] : primitiveTypesOf(shape, definitions);
  return types.length === PRIMITIVE_TYPE_COUNT ? 'any' : types.join(' | ') || 'object';
}
