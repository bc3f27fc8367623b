import { kindOf, needsArguments, unconverted } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { Method } from '../../model/operation.js';
import { stringLiteral, typeKey } from '../code/escape.js';
import { indent } from '../code/layout.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { graphqlOptionsType } from '../graphql/index.js';
import { renderModule } from '../templates.js';
import { emitConversions } from './conversions-file.js';
import { methodComment } from './method-docs.js';
import { argumentsType, resultType } from './method-types.js';
import { repositoryNames } from './names.js';
import { operationsFile } from './operations-file.js';
import type { RepositoryStyle } from './style.js';

const TYPES_MODULE = 'core/repository/types';
/** The base class's type parameter, which would hide a contract of the same name. */
const MAPPERS_PARAMETER = 'M';

export function emitRepositories(style: RepositoryStyle, context: EmitContext): Files {
  const files: Files = new Map();
  for (const repository of context.model.repositories) {
    const { operationsPath, basePath, classPath } = repositoryNames(repository);
    files.set(operationsPath, operationsFile(repository, context));
    for (const [path, text] of emitConversions(repository, context)) files.set(path, text);
    files.set(basePath, baseClassFile(repository, style, context));
    files.set(classPath, userClassFile(repository, style, context));
  }
  return files;
}

function baseClassFile(repository: Repository, style: RepositoryStyle, context: EmitContext): string {
  const names = repositoryNames(repository);
  const module = new Module(names.basePath, context.config, [names.baseClass, names.mappersType, MAPPERS_PARAMETER]);
  return renderModule(context.render, 'repository-base.ts', module, {
    name: stringLiteral(repository.name),
    className: names.className,
    baseClass: names.baseClass,
    mappersType: names.mappersType,
    parent: style.parent(module),
    mappers: module.runtimeType(TYPES_MODULE, 'Mappers'),
    noMappers: module.runtimeType(TYPES_MODULE, 'NoMappers'),
    operationsType: module.type(names.operationsPath, names.operationsType),
    operations: module.value(names.operationsPath, names.operations),
    methods: repository.methods.map((method) => methodData(method, style, module, context)),
  });
}

function methodData(method: Method, style: RepositoryStyle, module: Module, context: EmitContext): object {
  const { member, wrapper } = kindOf(method) === 'stream' ? style.stream : style.call;
  const required = needsArguments(method, context.definitionsOf);
  const key = stringLiteral(method.name);
  const mapped = module.runtimeType(TYPES_MODULE, 'Mapped');
  return {
    name: typeKey(method.name),
    key,
    comment: indent(methodComment(method)),
    args: `args${required ? '' : '?'}: ${argumentsType(method, module, context)}`,
    options: style.options(optionsType(method, module, context), module),
    returns: `${wrapper(module)}<${mapped}<${MAPPERS_PARAMETER}, ${key}, ${resultType(method, module, context)}>>`,
    member,
  };
}

/** GraphQL's own options are offered where the default binding can act on them. */
function optionsType({ binding }: Method, module: Module, context: EmitContext): string {
  const { operation } = unconverted(binding);
  if (operation.protocol === 'graphql') return graphqlOptionsType(operation, module, context);
  return module.runtimeType('core/options', 'CallOptions');
}

function userClassFile(repository: Repository, style: RepositoryStyle, context: EmitContext): string {
  const { className, classPath, baseClass, basePath, mappersType } = repositoryNames(repository);
  const module = new Module(classPath, context.config, [className]);
  return renderModule(context.render, 'repository.ts', module, {
    className,
    baseClass: module.value(basePath, baseClass),
    mappersType: module.type(basePath, mappersType),
    decorators: style
      .decorators(module)
      .map((line) => `${line}\n`)
      .join(''),
  });
}
