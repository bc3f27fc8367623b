import { InputError } from '../../base/diagnostic.js';
import { isRecord, type Json } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import { choices } from '../../base/suggest.js';
import type { Config } from '../../config/config.js';
import type { ArgumentTemplate, Operation } from '../operation.js';
import { alternativesOf } from '../shape-paths.js';
import type { Definitions, Property, Shape } from '../shape.js';
import { propertiesOf } from '../shapes.js';
import { CONSTANT_KEY, hasMarkedReference, isEscapedConstant, referenceIn, SPREAD_KEY } from './argument-references.js';

interface TemplateContext {
  operation: Operation;
  definitions: Definitions;
  placeOf: Config['placeOf'];
}

/** A place among the operation's arguments. */
interface Target {
  to: string[];
  shape: Shape;
  required: boolean;
}

type Fields = Map<string, Json>;

/** Reads the `args` of a binding, and checks it against the operation. */
export function readArgumentTemplate(written: Json, context: TemplateContext): ArgumentTemplate {
  return new TemplateReader(written, context).read();
}

class TemplateReader {
  private readonly steps: ArgumentTemplate = [];
  /** A template that marks no reference can only mean its bare words as references. */
  private readonly bareNamesRefer: boolean;

  constructor(
    private readonly written: Json,
    private readonly context: TemplateContext,
  ) {
    this.bareNamesRefer = !hasMarkedReference(written);
  }

  read(): ArgumentTemplate {
    const { written } = this;
    const shape = this.context.operation.args ?? { kind: 'object', properties: [] };
    const root: Target = { to: [], shape, required: false };
    if (isRecord(written)) this.readObject(written, root);
    else if (typeof written !== 'string') this.fail(root, 'This is not a template.', 'Write { "input": "$body" }.');
    else this.readObject(this.bareNamesRefer ? { [written]: '$' } : { [SPREAD_KEY]: written }, root);
    return this.steps;
  }

  private readValue(value: Json, target: Target): void {
    if (isEscapedConstant(value)) return this.addConstant(value[CONSTANT_KEY], target);
    if (typeof value === 'string') {
      const from = referenceIn(value, this.bareNamesRefer && !this.isEnumValue(value, target));
      if (from?.length === 0) return this.readObject({ [SPREAD_KEY]: '$' }, target);
      if (from) {
        this.steps.push({ ...target, from });
        return;
      }
    } else if (isRecord(value) && propertiesOf(target.shape, this.context.definitions).length > 0) {
      return this.readObject(value, target);
    } else if (hasMarkedReference(value)) {
      const remedy = `Give it one whole argument, as in "$${target.to.at(-1)}".`;
      this.fail(target, `${this.describe(target)} is not an object with known fields.`, remedy);
    }
    this.addConstant(value, target);
  }

  private readObject(written: Record<string, Json>, target: Target): void {
    const properties = propertiesOf(target.shape, this.context.definitions);
    const fields = this.fieldsOf(written, properties, target);
    const targetOf = ({ name, shape, required }: Property): Target => ({ to: [...target.to, name], shape, required });
    // A required object is sent also where none of its fields is given.
    if (target.required && !properties.some(({ required }) => required)) this.steps.push({ to: target.to, value: {} });

    for (const property of properties) {
      const value = fields.get(property.name);
      if (value !== undefined) this.readValue(value, targetOf(property));
    }

    const spread = this.spreadOf(fields, target);
    const used = new Set(this.steps.flatMap((step) => ('from' in step ? [step.from[0]] : [])));
    for (const property of properties.filter(({ name }) => !fields.has(name))) {
      // An argument that the template leaves out keeps its name, unless that name has been given another meaning.
      const passes = target.to.length === 0 && !used.has(property.name);
      if (spread || passes) this.steps.push({ ...targetOf(property), from: [...(spread ?? []), property.name] });
      else if (property.required) {
        const remedy = `Add "${property.name}": "$${property.name}", or take the remaining fields from one argument with "...": "$body".`;
        this.fail(target, `${this.describe(targetOf(property))} is required, and nothing fills it.`, remedy);
      }
    }
  }

  /** By property, with keys such as `input.id` nested, and a whole argument beside them turned into a spread. */
  private fieldsOf(written: Record<string, Json>, properties: Property[], target: Target): Fields {
    const names = new Set([SPREAD_KEY, ...properties.map(({ name }) => name)]);
    const fields: Fields = new Map();
    for (const [key, value] of sortedBy(Object.entries(written), ([each]) => each)) {
      const [head = '', ...tail] = key.split('.');
      if (names.has(key)) fields.set(key, value);
      else if (names.has(head)) {
        const earlier = fields.get(head) ?? {};
        fields.set(head, { ...(isRecord(earlier) ? earlier : { [SPREAD_KEY]: earlier }), [tail.join('.')]: value });
      } else {
        const offered = choices(
          head,
          'It takes',
          properties.map(({ name }) => name),
        );
        const remedy = `${offered} Keys are the operation's arguments, and values such as "$id" are the method's.`;
        this.fail({ ...target, to: [...target.to, key] }, `${this.describe(target)} takes no "${head}".`, remedy);
      }
    }
    return fields;
  }

  private spreadOf(fields: Fields, target: Target): string[] | undefined {
    const value = fields.get(SPREAD_KEY);
    if (value === undefined) return undefined;
    const from = typeof value === 'string' ? referenceIn(value, true) : undefined;
    if (!from) this.fail(target, '"..." does not name an argument.', 'Write "...": "$body".');
    if (propertiesOf(target.shape, this.context.definitions).length > 0) return from;
    return this.fail(target, `${this.describe(target)} has no fields to fill.`, 'Give it one argument, as in "$id".');
  }

  private addConstant(value: Json, target: Target): void {
    if (!alternativesOf([target.shape], this.context.definitions).some((shape) => mayHold(shape, value))) {
      const remedy = `Give a value of its type, or an argument of the method, as in "$${target.to.at(-1)}".`;
      this.fail(target, `${this.describe(target)} cannot be ${JSON.stringify(value)}.`, remedy);
    }
    this.steps.push({ to: target.to, value });
  }

  private isEnumValue(text: string, { shape }: Target): boolean {
    return alternativesOf([shape], this.context.definitions).some(
      (each) => each.kind === 'enum' && mayHold(each, text),
    );
  }

  private describe({ to }: Target): string {
    const { name } = this.context.operation;
    return to.length === 0 ? name : `"${to.join('.')}" of ${name}`;
  }

  private fail({ to }: Target, cause: string, remedy: string): never {
    throw new InputError({ ...this.context.placeOf(...to), cause, remedy });
  }
}

/** Checks the type alone. The validator checks the rest at each call. */
function mayHold(shape: Shape, value: Json): boolean {
  switch (shape.kind) {
    case 'enum':
      return typeof value === 'object' || shape.values.includes(value);
    case 'string':
    case 'number':
    case 'boolean':
      return typeof value === shape.kind;
    case 'integer':
      return Number.isInteger(value);
    case 'null':
      return value === null;
    case 'array':
      return Array.isArray(value);
    case 'object':
      return isRecord(value);
    default:
      return shape.kind === 'unknown' || shape.kind === 'intersection';
  }
}
