import { kindOf, needsArguments } from '../model/methods.js';
import type { Repository } from '../model/model.js';
import { kebabCase, NameScope, pascalCase } from '../model/names.js';
import type { Method } from '../model/operation.js';
import { Sampler } from '../model/samples/sampler.js';
import { propertyAccess, stringLiteral } from './code/escape.js';
import { Module } from './code/module.js';
import { sampleCode } from './code/sample-code.js';
import type { EmitContext, Files } from './context.js';
import { typedArguments } from './own-types.js';
import { BARRELS, STABLE_RUNTIME } from './paths.js';
import { repositoryNames, type RepositoryNames } from './repositories/names.js';
import { argumentsFor } from './specs/arguments.js';
import { importRunner } from './specs/spec-file.js';
import { renderModule } from './templates.js';

export interface Facade {
  className: string;
  path: string;
}

/** A repository in a facade, and the read that the facade's first method makes of it. */
interface Part extends RepositoryNames {
  field: string;
  read?: { method: Method; args: object | undefined };
}

export function facadeNamed(name: string): Facade {
  const stem = kebabCase(name).replace(/-facade$/, '');
  return { className: `${pascalCase(stem)}Facade`, path: `src/lib/facades/${stem}.facade.ts` };
}

/** The user's class over several repositories, and its test. */
export function emitFacade(facade: Facade, repositories: Repository[], context: EmitContext): Files {
  const fields = new NameScope(['constructor', 'load']);
  const parts = repositories.map((repository): Part => {
    const names = repositoryNames(repository);
    return { ...names, field: fields.claim(names.variable), read: simplestRead(repository, context) };
  });
  const files: Files = new Map([[facade.path, facadeFile(facade, parts, context)]]);
  return context.config.testRunner === 'none' ? files : files.set(...specFile(facade, parts, context));
}

function simplestRead({ methods }: Repository, { definitionsOf }: EmitContext): Part['read'] {
  const reads = methods.filter((method) => kindOf(method) === 'read');
  const bare = reads.find((method) => !needsArguments(method, definitionsOf));
  if (bare) return { method: bare, args: undefined };
  for (const method of reads.filter(({ variants, binding }) => !variants && !binding.conversion)) {
    const { operation } = method.binding;
    const definitions = definitionsOf(operation.source);
    const args = argumentsFor(method.binding, new Sampler(definitions, 0));
    if ('given' in args) return { method, args: typedArguments(args.given, operation, definitions) };
  }
  return undefined;
}

function readsOf(parts: Part[]): Required<Part>[] {
  return parts.filter((part): part is Required<Part> => part.read !== undefined);
}

function facadeFile({ className, path }: Facade, parts: Part[], { config, render, framework }: EmitContext): string {
  const module = new Module(path, config, [className]);
  const classOf = (part: Part): string => module.value(part.classPath, part.className);
  const reads = readsOf(parts);
  const parameters = reads
    .filter(({ read }) => read.args)
    .map((part) => {
      const argsOf = module.runtimeType(STABLE_RUNTIME, 'ArgsOf');
      return `${part.field}: ${argsOf}<${classOf(part)}, ${stringLiteral(part.read.method.name)}>`;
    });
  framework.facades.addImports(module, reads.length > 0);

  return renderModule(render, framework.facades.template, module, {
    className,
    repositories: parts.map((part) => ({ field: part.field, className: classOf(part) })),
    parameter: parameters.length > 0 ? `args: { ${parameters.join('; ')} }` : '',
    reads: reads.map(({ field, read }) => ({
      field,
      call: `this.${field}${propertyAccess(read.method.name)}(${read.args ? `args.${field}` : ''})`,
    })),
  });
}

function specFile({ className, path }: Facade, parts: Part[], context: EmitContext): [string, string] {
  const module = new Module(path.replace(/\.ts$/, '.spec.ts'), context.config);
  importRunner(module, context);
  const reads = readsOf(parts);
  const given = reads.filter(({ read }) => read.args).map(({ field, read }) => [field, read.args]);
  const facade = module.value(path, className);
  const load = `facade.load(${given.length > 0 ? sampleCode(Object.fromEntries(given)) : ''})`;
  const { facades, tests } = context.framework;
  const repositoryClasses = (): string[] => parts.map((part) => module.value(part.classPath, part.className));

  const text = renderModule(context.render, 'facade.spec.ts', module, {
    preamble: tests.preamble,
    className: facade,
    createMockClient: module.value(BARRELS.testing, 'createMockClient'),
    create: facades.create(facade, repositoryClasses, module),
    load: reads.length > 0 ? tests.promiseOf(load, module) : load,
    reads: reads.map(({ field, variable, read }) => ({
      field: stringLiteral(field),
      repository: stringLiteral(variable),
      method: stringLiteral(read.method.name),
    })),
  });
  return [module.path, text];
}
