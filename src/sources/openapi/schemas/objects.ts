import { isRecord } from '../../../base/json.js';
import type { ObjectShape, Property, Rule, Shape } from '../../../model/shape.js';
import { objectOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, recordOf } from '../node.js';
import { entriesAsWritten } from '../written-order.js';
import { isTypeOnly } from './combine-shapes.js';
import { OBJECT, STRING } from './json-types.js';
import { compact, countUnder, minCountUnder } from './keyword-values.js';
import { readPattern } from './patterns.js';
import type { SchemaGraph } from './schema-graph.js';
import type { Scope, SubschemaReader, Variant } from './subschema-reader.js';
import { readUnevaluated } from './unevaluated.js';

/** The names of a schema's own properties that carry one of the flags. */
export function flaggedProperties(node: Node, graph: SchemaGraph, flags: ('readOnly' | 'writeOnly')[]): string[] {
  if (recordOf(node)['properties'] === undefined) return [];
  const properties = childOf(node, 'properties');
  const isFlagged = (part: Node): boolean => flags.some((flag) => recordOf(part)[flag] === true);
  return Object.keys(recordOf(properties)).filter((name) => graph.partsOf(childOf(properties, name)).some(isFlagged));
}

/** The properties that a variant leaves out, from every part of a schema. */
export function hiddenProperties(node: Node, { direction }: Variant, graph: SchemaGraph): string[] {
  const flag = direction === 'request' ? 'readOnly' : 'writeOnly';
  return graph.partsOf(node).flatMap((part) => flaggedProperties(part, graph, [flag]));
}

export function readObject(node: Node, scope: Scope, reader: SubschemaReader): Shape {
  const { graph, conventions } = reader;
  const required = requiredNames(node, graph).filter((name) => !scope.hidden?.has(name));
  const listed = childOf(node, 'properties');
  const declared = (
    conventions.declaredPropertyOrder ? entriesAsWritten(listed, graph.document.placeOf) : entriesOf(listed)
  )
    .filter(([name]) => !scope.hidden?.has(name))
    .map(([name, child]): Property => {
      const isRequired = required.includes(name) || requiresItself(child, graph);
      return { name, shape: reader.readMember(child, scope), required: isRequired };
    });
  const undeclared = required
    .filter((name) => !declared.some((property) => property.name === name))
    .map((name): Property => ({ name, shape: { kind: 'unknown' }, required: true }));
  const rules = readRules(node, scope, reader);
  const shape = compact<ObjectShape>({
    kind: 'object',
    properties: declared,
    ...readOtherKeys(node, scope, reader),
    minProperties: minCountUnder(node, 'minProperties', graph),
    maxProperties: countUnder(node, 'maxProperties', graph),
    rules: rules.length > 0 ? rules : undefined,
  });
  if (undeclared.length === 0) return shape;
  // A key that is required but not declared is still subject to `additionalProperties`.
  if (shape.additional) return { kind: 'intersection', members: [shape, objectOf(undeclared)] };
  const properties = [...declared, ...undeclared];
  return { ...shape, ...(conventions.declaredPropertyOrder ? { properties } : objectOf(properties)) };
}

/** Marks the shape of a schema that says `type: object`, perhaps with null, and nothing else. */
export function markedIfBare(shape: Shape, node: Node, reader: SubschemaReader): Shape {
  if (shape.kind === 'union' && shape.members.length === 2 && shape.members[1]?.kind === 'null') {
    return { ...shape, members: shape.members.map((member) => markedIfBare(member, node, reader)) };
  }
  const keywords = recordOf(node);
  if (shape.kind !== 'object' || !isTypeOnly(shape) || keywords['type'] === undefined) return shape;
  // Empty `properties` describe a class, except in the schema that NestJS makes of `Object` itself.
  const isClass = 'properties' in keywords && !node.pointer.endsWith('/Object');
  const isAnyValue = reader.conventions.unknownBareObjects && reader.framework?.bareObjectIsAnyValue && !isClass;
  return { ...shape, bare: isAnyValue ? 'unknown' : 'object' };
}

function namesIn(list: unknown): string[] {
  return Array.isArray(list) ? [...new Set(list.map(String))] : [];
}

function requiredNames(node: Node, graph: SchemaGraph): string[] {
  const { required } = recordOf(node);
  if (typeof required !== 'string' || required === 'true' || required === 'false') return namesIn(required);
  graph.warn(childOf(node, 'required'), 'required', '"required" should be a list.', 'It is read as a list of one.');
  return [required];
}

function requiresItself(property: Node, graph: SchemaGraph): boolean {
  if (recordOf(property)['required'] !== true) return false;
  const cause = `"required: true" belongs in the parent's "required" list.`;
  graph.warn(childOf(property, 'required'), 'required', cause, 'The property is taken to be required.');
  return true;
}

function readOtherKeys(node: Node, scope: Scope, reader: SubschemaReader): Partial<ObjectShape> {
  const listed = entriesOf(childOf(node, 'patternProperties'));
  const patterns = listed.flatMap(([text, child]) => {
    const pattern = readPattern(text, child, reader.graph);
    return pattern ? [{ pattern, shape: reader.readMember(child, scope) }] : [];
  });
  const additional = childOf(node, 'additionalProperties');
  // Without one of the patterns there is no telling which keys are additional.
  const isKnown = additional.value !== undefined && patterns.length === listed.length;
  return {
    additional: isKnown ? reader.readMember(additional, scope) : undefined,
    patternProperties: patterns.length > 0 ? patterns : undefined,
  };
}

function readRules(node: Node, scope: Scope, reader: SubschemaReader): Rule[] {
  const keywords = recordOf(node);
  const rules: Rule[] = [];
  if (keywords['propertyNames'] !== undefined) {
    const shape = reader.read(childOf(node, 'propertyNames'), { variant: scope.variant, types: STRING });
    rules.push({ kind: 'propertyNames', shape });
  }
  for (const keyword of ['dependentRequired', 'dependentSchemas', 'dependencies']) {
    if (!isRecord(keywords[keyword])) continue;
    for (const [property, child] of entriesOf(childOf(node, keyword))) {
      rules.push(
        Array.isArray(child.value)
          ? { kind: 'dependentRequired', property, required: namesIn(child.value) }
          : { kind: 'dependentSchema', property, shape: reader.read(child, { ...scope, types: OBJECT }) },
      );
    }
  }
  return [...rules, ...readUnevaluated('unevaluatedProperties', node, scope, reader)];
}
