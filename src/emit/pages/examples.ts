import { argumentsOf, isPaged, kindOf, needsArguments } from '../../model/methods.js';
import type { Model, Repository, Source } from '../../model/model.js';
import { isIdentifier } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import { literal, propertyAccess, propertyKey, stringLiteral } from '../code/escape.js';
import type { EmitContext } from '../context.js';
import { repositoryNames } from '../repositories/names.js';

/** Code for one call of a method, in pieces. */
interface Example {
  className: string;
  /** The method's name in quotes. */
  key: string;
  /** `orders: { getOrder`, which is how an override begins. */
  override: string;
  /** `.getOrder({ id })`. */
  call: string;
  /** `'listOrders', { status }`. */
  keyAndArgs: string;
}

interface Examples {
  /** The library's import path in quotes. */
  from: string;
  /** That of its mocks. */
  testing: string;
  /** The client's options. */
  options: string;
  first?: Example;
  paged?: Example;
}

interface Candidate {
  repository: Repository;
  method: Method;
  needsArguments: boolean;
}

/** Calls of the library's own methods, as simple as it has them. */
export function examplesOf(importPath: string, context: EmitContext): Examples {
  const candidates = context.model.repositories.flatMap((repository) =>
    repository.methods
      .filter((method) => kindOf(method) !== 'stream')
      .map((method) => ({
        repository,
        method,
        needsArguments: needsArguments(method, context.definitionsOf),
      })),
  );
  // The best example is a read, then one that is not deprecated, then one without arguments.
  const writes = ({ method }: Candidate): number => Number(kindOf(method) !== 'read');
  const deprecated = ({ method }: Candidate): number => Number(Boolean(method.binding.operation.deprecated));
  candidates.sort(
    (a, b) =>
      writes(a) - writes(b) || deprecated(a) - deprecated(b) || Number(a.needsArguments) - Number(b.needsArguments),
  );
  const [first] = candidates;
  const paged = candidates.find(({ method }) => isPaged(method));

  return {
    from: stringLiteral(importPath),
    testing: stringLiteral(`${importPath}/testing`),
    options: baseUrlOptions(context.model),
    first: first && exampleOf(first, context),
    paged: paged && exampleOf(paged, context),
  };
}

/** Code for a client's options, with a likely base URL for each source. */
export function baseUrlOptions({ sources }: Model): string {
  return literal({
    sources: Object.fromEntries(sources.map((source) => [source.name, { baseUrl: baseUrlOf(source) }])),
  });
}

function baseUrlOf(source: Source): string {
  if (source.protocol === 'graphql') return '/graphql';
  return source.server && !source.server.url.includes('{') ? source.server.url : '/api';
}

/** The required arguments, each as a variable of its name. */
function argumentsText(method: Method, context: EmitContext): string {
  const properties = argumentsOf(method, context.definitionsOf);
  const names = properties.filter(({ required }) => required).map(({ name }) => name);
  return names.length > 0 && names.every(isIdentifier) ? `{ ${names.join(', ')} }` : 'args';
}

function exampleOf({ repository, method, needsArguments }: Candidate, context: EmitContext): Example {
  const args = needsArguments ? argumentsText(method, context) : '';
  const key = stringLiteral(method.name);
  return {
    className: repositoryNames(repository).className,
    key,
    override: `${propertyKey(repositoryNames(repository).variable)}: { ${propertyKey(method.name)}`,
    call: `${propertyAccess(method.name)}(${args})`,
    keyAndArgs: args ? `${key}, ${args}` : key,
  };
}
