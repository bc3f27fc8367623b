import type { Warn } from '../../base/diagnostic.js';
import { formOf, possibleProperties, resultShapeOf } from '../../model/conversion/form.js';
import { asGraphqlName } from '../../model/conversion/names.js';
import { pageFormOf } from '../../model/conversion/page.js';
import type { HttpSource } from '../../model/model.js';
import type { HttpOperation, Link, OperationSummary } from '../../model/operation.js';
import type { Property } from '../../model/shape.js';
import type { Field, Join, ObjectType, RootField, TypeRef } from './plan.js';
import { bodyKeyIn, fieldNameOf, getterOf, pluralOf, referenceIn, targetOf } from './relations.js';
import { resultTypeOf } from './roots.js';
import type { TypePlanner } from './types.js';
import { whyNotInGraphql } from './unsupported.js';

const NUMBERS = ['Int', 'SafeInt', 'Float'];

export interface JoinContext {
  /** It holds the operations that have been read so far. */
  source: HttpSource;
  /** All that a join may call. */
  offered: readonly OperationSummary[];
  types: TypePlanner;
  /** A type that the schema has already is the team's, and gets no field. */
  isNew(type: ObjectType): boolean;
  warn: Warn;
}

export class JoinPlanner {
  readonly joins: Join[] = [];
  /** The names of the operations that a join would call, and that the source has not read. */
  readonly unread = new Set<string>();

  constructor(private readonly context: JoinContext) {}

  plan(roots: readonly RootField[]): void {
    const { types, isNew } = this.context;
    for (const root of roots) for (const link of root.operation.links ?? []) this.followLink(link, root);
    // A join's result may bring further types.
    for (let index = 0; index < types.planned.length; index++) {
      const type = types.planned[index];
      if (type?.kind === 'object' && isNew(type)) for (const field of type.fields) this.followId(field, type);
    }
  }

  private followLink(link: Link, { operation, result, page }: RootField): void {
    const { offered, isNew, warn } = this.context;
    const owner = !page && result?.kind === 'named' && result.type.kind === 'object' ? result.type : undefined;
    const summary = targetOf(link, offered);
    // A link to a write tells what can be done next, and is no relation.
    if ((owner && !isNew(owner)) || (summary && !summary.route?.startsWith('GET '))) return;
    const target = summary && this.read(summary);
    if (summary && !target) return;

    const fields = Object.entries(link.parameters).map(([parameter, expression]): [string, Field | undefined] => [
      target?.parameters.find(({ name, in: place }) => [name, `${place}.${name}`].includes(parameter))?.argument ?? '',
      owner?.fields.find(({ key, type }) => key === bodyKeyIn(expression) && type.kind === 'scalar'),
    ]);
    if (owner && target && this.add(fieldNameOf(link), owner, target, new Map(fields))) return;
    warn({
      ...operation.place(),
      kind: 'bff-link',
      cause: `The link ${JSON.stringify(link.name)} of ${operation.name} gives no join, which takes a read without pages whose arguments are fields of the result.`,
      remedy: 'Add the field and its resolver yourself.',
    });
  }

  private followId(field: Field, owner: ObjectType): void {
    const reference = referenceIn(field.key);
    if (!reference || reference.isList !== (field.type.kind === 'list')) return;
    const summary = getterOf(reference.entity, this.context.offered);
    const target = summary && this.read(summary);
    const id = target?.parameters.find((parameter) => parameter.in === 'path');
    const shape = target && resultShapeOf(target);
    if (!target || !id || !shape) return;
    const { name, kind } = formOf(shape, this.context.source.definitions);
    // An order's `orderId` is its own.
    const isOwnId = `Rest.${name}` === owner.restType || owner.name.toLowerCase() === reference.entity.toLowerCase();
    const isLinked = this.joins.some(
      (join) => join.operation === target && join.args.some((arg) => arg.field === field),
    );
    if (isOwnId || isLinked || (kind !== 'object' && kind !== 'union')) return;
    const fieldName = reference.isList ? pluralOf(reference.entity) : reference.entity;
    this.add(fieldName, owner, target, new Map([[id.argument, field]]));
  }

  /** @returns Whether the owner now has a field of that name. */
  private add(
    wanted: string,
    owner: ObjectType,
    operation: HttpOperation,
    fields: Map<string, Field | undefined>,
  ): boolean {
    const { source, types } = this.context;
    const { definitions } = source;
    const name = asGraphqlName(wanted, 'linked');
    const siblings = [...owner.fields, ...this.joins.filter((join) => join.owner === owner)];
    if (siblings.some((sibling) => sibling.name === name)) return true;
    if (operation.kind !== 'read' || whyNotInGraphql(operation, definitions) || pageFormOf(operation, definitions))
      return false;

    const properties = operation.args ? possibleProperties(operation.args, definitions) : [];
    const args = [...fields].flatMap(([argument, field]) => {
      const property = properties.find((each) => each.name === argument);
      return (field && property && this.argumentOf(property, field)) ?? [];
    });
    const isComplete =
      args.length === fields.size && properties.every((each) => !each.required || fields.has(each.name));
    const result = isComplete && args.length > 0 && resultTypeOf(operation, `${owner.name}.${name}`, types);
    if (result) this.joins.push({ name, owner, operation, args, result });
    return Boolean(result);
  }

  /** Undefined where the field's value does not suit the argument. */
  private argumentOf({ name: argument, shape }: Property, field: Field): Join['args'][number] | undefined {
    const wanted = formOf(shape, this.context.source.definitions);
    const given: TypeRef = field.type.kind === 'list' ? field.type.item : field.type;
    if (wanted.kind !== 'scalar' || wanted.isNarrower || given.kind !== 'scalar') return undefined;
    const isNumber = NUMBERS.includes(given.name);
    const isSame = wanted.scalar === given.name || (isNumber && NUMBERS.includes(wanted.scalar));
    const asText = wanted.scalar === 'String' && isNumber;
    return isSame || asText ? { argument, field, asText } : undefined;
  }

  private read({ name }: OperationSummary): HttpOperation | undefined {
    const operation = this.context.source.operations.find((each) => each.name === name);
    if (!operation) this.unread.add(name);
    return operation;
  }
}
