import { literal, propertyAccess, propertyKey } from '../../emit/code/escape.js';
import { bracketed, indent } from '../../emit/code/layout.js';
import type { Files } from '../../emit/context.js';
import { camelCase, kebabCase, NameScope } from '../../model/names.js';
import type { HttpOperation } from '../../model/operation.js';
import type { BffPlan, Join, RootField, TypeRef } from '../plan/plan.js';
import { type BffContext, BffModule } from './bff-module.js';
import { converterOf, HELPERS, restEntries, toGraphql } from './conversions.js';
import { loaderOf, variableFor } from './names.js';
import { isQuery } from './schema.js';

const CONNECTION = 'src/connection.ts';
/** For a list that demands a size, where the caller gives none. */
const DEFAULT_PAGE_SIZE = 20;

/** The resolvers that one run adds for one repository. */
export interface ResolverFile {
  path: string;
  constant: string;
  roots: RootField[];
  joins: Join[];
}

/** A file that is there is the team's, so a later run starts another. */
export function resolverFilesOf({ roots, joins }: BffPlan, context: BffContext): ResolverFile[] {
  const stems = new NameScope(['index', 'scalars']);
  const groups = new Set([...roots, ...joins].map(({ operation }) => operation.group));
  return [...groups].map((group) => {
    const isOwn = ({ operation }: RootField | Join): boolean => operation.group === group;
    const [first] = [...roots, ...joins].filter(isOwn);
    const pathOf = (stem: string): string => `src/resolvers/${stem}.ts`;
    let stem = stems.claim(group);
    while (context.exists(pathOf(stem))) stem = stems.claim(kebabCase(`${group} ${first?.name}`));
    return {
      path: pathOf(stem),
      constant: `${camelCase(stem)}Resolvers`,
      roots: roots.filter(isOwn),
      joins: joins.filter(isOwn),
    };
  });
}

export function emitResolvers(resolverFiles: readonly ResolverFile[], context: BffContext): Files {
  const joined = new Set(resolverFiles.flatMap(({ joins }) => joins.map(({ operation }) => operation)));
  const files: Files = new Map();
  for (const operation of joined) {
    const { path } = loaderOf(operation);
    if (!context.exists(path)) files.set(path, loaderFile(operation, context));
  }
  const hasLoader = (operation: HttpOperation): boolean =>
    joined.has(operation) || context.exists(loaderOf(operation).path);
  for (const file of resolverFiles) files.set(file.path, resolverFile(file, hasLoader, context));
  return files;
}

function loaderFile(operation: HttpOperation, context: BffContext): string {
  const { path, name } = loaderOf(operation);
  const module = new BffModule(path, context, [name]);
  const { repository, method } = module.repositoryFor(operation);
  const load = `(client, args: Rest.${operation.args?.name}) => ${repository}${propertyAccess(method)}(args)`;
  module.add(`export const ${name} = ${module.value('src/loader.ts', 'loader')}(${load});`);
  return module.render();
}

function resolverFile(
  { path, constant, roots, joins }: ResolverFile,
  hasLoader: (operation: HttpOperation) => boolean,
  context: BffContext,
): string {
  const module = new BffModule(path, context, [constant]);
  const resolvers = [
    ...roots
      .toSorted((a, b) => Number(isQuery(b)) - Number(isQuery(a)))
      .map((root) => ({
        type: isQuery(root) ? 'Query' : 'Mutation',
        text: rootResolver(root, hasLoader(root.operation), module),
      })),
    ...joins.map((join) => ({ type: join.owner.name, text: joinResolver(join, module) })),
  ];
  const types = [...Map.groupBy(resolvers, ({ type }) => type)].map(
    ([type, own]) => `${type}: {\n${indent(own.map(({ text }) => `${text},`).join('\n\n'))}\n},`,
  );
  const type = `Graphql.Resolvers<${module.type('src/context.ts', 'Context')}>`;
  module.add(`export const ${constant}: ${type} = {\n${indent(types.join('\n'))}\n};`);
  return module.render();
}

function rootResolver(root: RootField, hasLoader: boolean, module: BffModule): string {
  const { name, operation, args, result, page } = root;
  if (page) return method(name, '_parent, args, { client }', pageStatements(root, page, module));
  const given = args.length > 0 ? bracketed('{', restEntries(args, 'args', module), '}') : '';
  const call = hasLoader ? loaderCall(operation, given, module) : methodCall(operation, given, module);
  const statements = result ? returnConverted(call, result, module) : [`await ${call};`, 'return true;'];
  return method(name, `_parent, ${args.length > 0 ? 'args' : '_args'}, { client }`, statements);
}

function returnConverted(call: string, type: TypeRef, module: BffModule): string[] {
  const value = toGraphql(type, 'result', module);
  return [`const result = await ${call};`, `return ${value}${type.nullable ? ' ?? null' : ''};`];
}

function pageStatements(
  { operation, args }: RootField,
  page: NonNullable<RootField['page']>,
  module: BffModule,
): string[] {
  const { connection, node, size, maxSize } = page;
  const { repository, method: name } = module.repositoryFor(operation);
  const otherArguments = args.filter((field) => field !== size);
  const entries = restEntries(otherArguments, 'args', module);
  const limits = [`maxSize: ${maxSize}`];
  if (size) {
    const fallback = size.required ? ` ?? ${Math.min(DEFAULT_PAGE_SIZE, maxSize)}` : '';
    entries.push(`${propertyKey(size.key)}: range.size${fallback}`);
    limits.unshift(`size: args${propertyAccess(size.name)}`);
  }
  const call = [repository, literal(name), 'range.cursor'];
  if (entries.length > 0) call.push(bracketed('{', entries, '}'));
  const list = `${module.value(CONNECTION, 'connectionOf')}(page, range, ${converterOf(node, 'to', module) ?? '(item) => item'})`;
  const others =
    connection.fields.length > 0 &&
    toGraphql({ kind: 'named', type: connection, nullable: false }, 'page.result', module);
  return [
    `const range = ${module.value(CONNECTION, 'rangeOf')}(args, { ${limits.join(', ')} });`,
    `const page = await ${module.value('src/index.ts', 'pageAt')}(${call.join(', ')});`,
    `return ${others ? `{ ...${others}, ...${list} }` : list};`,
  ];
}

function joinResolver({ name, owner, operation, args, result }: Join, module: BffModule): string {
  const parent = variableFor(owner.name, ['result']);
  const list = args.find(({ field }) => field.type.kind === 'list')?.field;
  const values = args.map(({ field }) => ({ field, code: parent + propertyAccess(field.name) }));
  const entries = args.map(({ argument, asText }, index) => {
    const value = list ? 'id' : values[index]?.code;
    const code = asText ? `String(${value})` : value;
    return code === argument ? argument : `${propertyKey(argument)}: ${code}`;
  });
  const isMissing = (code: string): string => `${module.value(HELPERS, 'isMissing')}(${code})`;
  const guards = values
    .filter(({ field }) => !field.required || field.type.nullable)
    .map(({ code }) => isMissing(code));
  const load = returnConverted(loaderCall(operation, bracketed('{', entries, '}'), module), result, module);
  if (list?.type.kind === 'list' && list.type.item.nullable) load.unshift(`if (${isMissing('id')}) return null;`);
  return method(name, `${parent}, _args, { client }`, [
    ...(guards.length > 0 ? [`if (${guards.join(' || ')}) return null;`] : []),
    ...(list ? [`return ${values[0]?.code}.map(async (id) => {\n${indent(load.join('\n'))}\n});`] : load),
  ]);
}

function method(name: string, parameters: string, statements: string[]): string {
  return `async ${propertyKey(name)}(${parameters}) {\n${indent(statements.join('\n'))}\n}`;
}

function methodCall(operation: HttpOperation, args: string, module: BffModule): string {
  const { repository, method: name } = module.repositoryFor(operation);
  return `${repository}${propertyAccess(name)}(${args})`;
}

function loaderCall(operation: HttpOperation, args: string, module: BffModule): string {
  const { path, name } = loaderOf(operation);
  return `${module.value(path, name)}.load(client, ${args})`;
}
