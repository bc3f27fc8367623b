import type { ClientOptions } from '../core/options.js';
import { bindingsOf, type MethodEntry } from '../core/repository/binding.js';
import { valueAt, withValueAt } from '../core/repository/paths.js';
import { canonical } from '../core/validation/json.js';
import { ownValue } from '../core/values.js';
import { originalArguments } from './conversion.js';
import type { Caller, MockLibrary, Route } from './protocol.js';
import type { WireRequest } from './wire.js';

export type { Caller, Route } from './protocol.js';

export interface Routing {
  readonly sources?: ClientOptions['sources'];
  /** The one source that the request is known to be for. */
  readonly source?: string;
  /** Leaves alone a request that does not go to a source's base URL. */
  readonly onlyAtBase?: boolean;
}

export function routesOf(library: MockLibrary): Route[] {
  return Object.entries(library).flatMap(([repository, { operations, originals, sources }]) => {
    const routesFor = (method: string, entry: unknown): Route[] =>
      bindingsOf(entry as MethodEntry).flatMap((binding) => {
        const source = ownValue(sources, binding.operation.source.name);
        const [original] = binding.conversion ? routesFor(method, ownValue(originals, method)) : [];
        return source ? { repository, method, binding, source, original } : [];
      });
    return Object.entries(operations).flatMap(([method, entry]) => routesFor(method, entry));
  });
}

/** The methods that send this request. There are several where they are bound to the same operation. */
export async function callersOf(request: WireRequest, routes: readonly Route[], routing: Routing): Promise<Caller[]> {
  const optionsOf = ({ binding }: Route): object => ownValue(routing.sources, binding.operation.source.name) ?? {};
  const matches = routes.flatMap((route) => {
    if (routing.source !== undefined && routing.source !== route.binding.operation.source.name) return [];
    const match = route.source.protocol.match(route.binding.operation, request, optionsOf(route));
    return match && (match.atBase || !routing.onlyAtBase) ? { route, ...match } : [];
  });
  const [best] = matches.sort((a, b) => Number(b.atBase) - Number(a.atBase) || b.score - a.score);
  const tied = matches.filter(({ atBase, score }) => atBase === best?.atBase && score === best.score);
  const callers = await Promise.all(tied.map(({ route }) => asCaller(route, request, optionsOf(route))));

  // Operations that share a path differ in a required parameter, and bindings of one operation in a constant.
  const plausible = orAll(orAll(callers, hasValidArguments), hasOwnConstants);
  const chosen = plausible[0]?.binding.operation;
  return plausible.filter(
    ({ binding: { operation } }) => operation.name === chosen?.name && operation.source === chosen.source,
  );
}

async function asCaller(route: Route, request: WireRequest, options: object): Promise<Caller> {
  const { operation, argsTemplate } = route.binding;
  const sent = await route.source.protocol.argumentsOf(operation, request, options);
  const { conversions } = operation.source;
  const operationArgs = conversions && operation.args ? conversions.fromWire(operation.args, sent) : sent;
  if (route.original) return { ...route, operationArgs, args: originalArguments(route, operationArgs) };
  const args = argsTemplate?.reduce<unknown>((built, { from, to }) => {
    const value = valueAt(operationArgs, to);
    return from && value !== undefined ? withValueAt(built, from, value) : built;
  }, {});
  return { ...route, operationArgs, args: args ?? operationArgs };
}

function hasValidArguments({ binding, operationArgs }: Caller): boolean {
  return binding.operation.args?.safeParse(operationArgs).success ?? true;
}

function hasOwnConstants({ binding, operationArgs }: Caller): boolean {
  const steps = binding.argsTemplate ?? [];
  return steps.every(({ from, to, value }) => from || canonical(valueAt(operationArgs, to)) === canonical(value));
}

function orAll(callers: Caller[], test: (caller: Caller) => boolean): Caller[] {
  const passing = callers.length > 1 ? callers.filter(test) : [];
  return passing.length > 0 ? passing : callers;
}
