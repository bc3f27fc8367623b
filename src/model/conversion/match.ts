// Works out a conversion by comparing what a REST operation declares with what a GraphQL document selects.
import { pagingOf } from '../assemble/paging.js';
import type { GraphqlOperation, HttpOperation, Paging } from '../operation.js';
import { alternativesOf } from '../shape-paths.js';
import type { Definitions, Property, Shape } from '../shape.js';
import { childrenOf, coreOf, propertiesOf, resolveShape } from '../shapes.js';
import type { Conversion, FieldMapping, Mapping, ObjectMapping } from './conversion.js';
import { type Form, formOf, mayBeEmpty, possibleProperties, resultShapeOf } from './form.js';
import type { Member, MemberTest } from './members.js';
import { ABSENT_FIELDS, CONNECTION_ARGUMENTS, CONNECTION_FIELDS, enumNames, fieldNames, memberAlias } from './names.js';
import { type PageForm, pageFormOf } from './page.js';

interface Side<Op> {
  operation: Op;
  definitions: Definitions;
}

/** Why a GraphQL operation cannot give exactly what the REST operation does. */
export class Mismatch extends Error {}

/** Throws a `Mismatch`. `paging` is that of the converted binding, which follows the connection. */
export function matchOperations(
  rest: Side<HttpOperation>,
  graphql: Side<GraphqlOperation>,
): { conversion: Conversion; paging?: Paging } {
  const { operation: original, definitions } = rest;
  if (original.kind !== graphql.operation.kind || original.kind === 'stream')
    throw new Mismatch(`One is a ${original.kind} and the other a ${graphql.operation.kind}.`);
  const shared = original.parameters.find((parameter) => parameter.shared);
  if (shared) throw new Mismatch(`${shared.name} is a shared parameter, which only REST calls take from the client.`);

  const page = pageFormOf(original, definitions);
  const args = new Matcher(definitions, graphql.definitions, 'args').object(
    original.args ? possibleProperties(original.args, definitions) : [],
    graphql.operation.args ?? { kind: 'object', properties: [] },
    'args',
    { reserved: page ? CONNECTION_ARGUMENTS : [] },
  );
  const conversion: Conversion = { original, args, paging: pagingOf({ operation: original }, definitions) };
  if (conversion.paging && !page) throw new Mismatch('Its pages have a form that no connection stands for.');

  const results = new Matcher(definitions, graphql.definitions, 'result');
  const [selected = { kind: 'unknown' }] = graphql.operation.results;
  const result = resultShapeOf(original);
  if (!result) return { conversion: { ...conversion, empty: 'always' } };
  if (!page) {
    const empty = mayBeEmpty(original) ? 'if-null' : undefined;
    return { conversion: { ...conversion, empty, result: results.value(result, selected, 'result') } };
  }
  const mapping = results.page(page, selected);
  expectPageInfo(selected, graphql);
  return { conversion: { ...conversion, result: mapping }, paging: connectionPaging(page, mapping) };
}

function expectPageInfo(connection: Shape, { operation, definitions }: Side<GraphqlOperation>): void {
  const fieldsOf = (shape: Shape | undefined): Property[] => (shape ? propertiesOf(shape, definitions) : []);
  const pageInfo = fieldsOf(fieldsOf(connection).find(({ name }) => name === 'pageInfo')?.shape);
  const known = [...pageInfo, ...fieldsOf(operation.args)].map(({ name }) => name);
  if (!['hasNextPage', 'endCursor', 'after'].every((name) => known.includes(name)))
    throw new Mismatch('To be paged, the document needs $after and pageInfo { hasNextPage endCursor }.');
}

function connectionPaging({ items }: PageForm, mapping: Mapping): Paging {
  let holder: Mapping | undefined = mapping;
  const path = items.map((key) => {
    const field: FieldMapping | undefined = holder && 'fields' in holder ? holder.fields[key] : undefined;
    holder = field?.value;
    return field?.as ?? key;
  });
  return {
    style: 'cursor',
    items: path.length > 0 ? path : ['nodes'],
    variable: ['after'],
    nextCursor: ['pageInfo', 'endCursor'],
    hasMore: ['pageInfo', 'hasNextPage'],
  };
}

interface Naming {
  reserved?: readonly string[];
  /** The key of the list that a connection has as its `nodes`. */
  nodes?: string;
}

class Matcher {
  /** The definitions on the way to the current value. */
  private readonly open = new Set<string>();

  constructor(
    private readonly rest: Definitions,
    private readonly graphql: Definitions,
    private readonly side: 'args' | 'result',
  ) {}

  value(shape: Shape, selected: Shape, path: string): Mapping | undefined {
    const form = formOf(shape, this.rest);
    const { name } = form;
    if (name && this.open.has(name)) throw new Mismatch(`${path} contains itself, and a document has to end.`);
    if (name) this.open.add(name);
    const mapping = this.mappingOf(form, shape, selected, path);
    if (name) this.open.delete(name);
    return mapping;
  }

  page({ items: [key], item, fields, isNodes }: PageForm, selected: Shape): Mapping {
    if (key !== undefined)
      return this.object(fields, selected, 'result', { reserved: CONNECTION_FIELDS, nodes: isNodes ? key : undefined });
    const nodes = propertiesOf(selected, this.graphql).find(({ name }) => name === 'nodes');
    if (!nodes) throw new Mismatch('The document does not select nodes.');
    const list = this.value({ kind: 'array', items: item }, nodes.shape, 'result');
    return { connection: this.typenameOf(selected) ?? '', nodes: list };
  }

  object(properties: Property[], selected: Shape, path: string, { reserved, nodes }: Naming = {}): ObjectMapping {
    const offered = new Map(propertiesOf(selected, this.graphql).map(({ name, shape }) => [name, shape]));
    const type = this.typenameOf(selected);
    const names = fieldNames(
      properties.map(({ name }) => name).filter((name) => name !== nodes),
      reserved,
    );
    const fields = properties.map((property): [string, FieldMapping] => {
      const place = `${path}.${property.name}`;
      const name = names.get(property.name) ?? 'nodes';
      const key = [memberAlias(name, type ?? ''), name].find((each) => offered.has(each));
      const shape = key === undefined ? undefined : offered.get(key);
      if (!shape) throw new Mismatch(`The document has no ${name} for ${place}.`);
      const absent = this.absenceOf(property);
      if (absent === 'if-listed' && !offered.has(ABSENT_FIELDS))
        throw new Mismatch(`${place} may be null or absent, and the document has no ${ABSENT_FIELDS} to tell which.`);
      const value = this.value(property.shape, shape, place);
      return [property.name, { as: key === property.name ? undefined : key, absent, value }];
    });
    return { type, fields: Object.fromEntries(fields) };
  }

  /** Variables can be left out, as arguments can. */
  private absenceOf({ shape, required }: Property): FieldMapping['absent'] {
    if (required || this.side === 'args') return undefined;
    return formOf(shape, this.rest).nullable ? 'if-listed' : 'if-null';
  }

  private mappingOf(form: Form, shape: Shape, selected: Shape, path: string): Mapping | undefined {
    const core = coreOf(selected, this.graphql);
    const other = formOf(selected, this.graphql);
    const differs = (): Mismatch => new Mismatch(`${path} has another type in the GraphQL schema.`);
    if (other.kind === 'json' && core.kind === 'unknown') {
      if (this.isPlainJson(shape)) return undefined;
      throw new Mismatch(`${path} holds a date, a big integer or a file, which a JSON scalar does not convert.`);
    }
    switch (form.kind) {
      case 'scalar':
        if (other.kind !== 'scalar' || typeOfScalar(other) !== typeOfScalar(form)) throw differs();
        return undefined;
      case 'enum': {
        const names = [...enumNames(form.values)];
        if (other.kind !== 'enum') throw differs();
        const [, lacking] = names.find(([, name]) => !other.values.includes(name)) ?? [];
        if (lacking) throw new Mismatch(`The GraphQL enum of ${path} has no value ${lacking}.`);
        if (names.every(([value, name]) => value === name)) return undefined;
        return { enum: Object.fromEntries(names.map(([value, name]) => [name, value])) };
      }
      case 'list': {
        // GraphQL takes one value for a list of one.
        const list = alternativesOf([selected], this.graphql).find((each) => each.kind === 'array');
        if (!list) throw differs();
        const item = this.value(form.item, list.items, `${path}[]`);
        return item && { list: item };
      }
      case 'object':
        if (form.isOpen) throw new Mismatch(`${path} may have additional properties, which GraphQL would drop.`);
        return this.object(form.properties, selected, path);
      case 'union':
        return { union: form.members.map((member) => this.member(member, selected, path)) };
      default:
        throw differs();
    }
  }

  /** A member's type is named after its definition, or else ends in its tag. */
  private member({ shape, test }: Member, selected: Shape, path: string): ObjectMapping & { when?: MemberTest } {
    const { name } = formOf(shape, this.rest);
    const plain = (text = ''): string => text.replace(/[^a-z\d]/gi, '').toLowerCase();
    const ending = plain(name ?? test?.values?.[0] ?? test?.key);
    const [candidate] = alternativesOf([selected], this.graphql)
      .map((each) => ({ shape: each, type: plain(this.typenameOf(each)) }))
      .filter(({ type }) => type !== '' && (type.endsWith(ending) || type === `${ending}type`))
      .sort((a, b) => a.type.length - b.type.length);
    const mapping = candidate && this.value(shape, candidate.shape, path);
    if (mapping && 'fields' in mapping) return { ...mapping, ...(test && { when: test }) };
    throw new Mismatch(`The document selects no type for the member ${name ?? ending} of ${path}.`);
  }

  private typenameOf(selected: Shape): string | undefined {
    const property = propertiesOf(selected, this.graphql).find(({ name }) => name === '__typename');
    const form = property && formOf(property.shape, this.graphql);
    return form?.kind === 'enum' ? form.values[0] : undefined;
  }

  private isPlainJson(shape: Shape): boolean {
    const parts = new Set([resolveShape(shape, this.rest)]);
    // The set grows during the loop.
    for (const part of parts) for (const child of childrenOf(part)) parts.add(resolveShape(child, this.rest));
    return ![...parts].some(({ kind }) => kind === 'date' || kind === 'bigint' || kind === 'binary');
  }
}

/** What the app holds a scalar as. */
function typeOfScalar({ scalar, isDate }: Form & { kind: 'scalar' }): string {
  if (isDate) return 'Date';
  if (scalar === 'DateTime') return 'String';
  return scalar === 'Int' || scalar === 'SafeInt' ? 'Float' : scalar;
}
