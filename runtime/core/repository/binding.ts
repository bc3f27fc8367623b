import { DataError, type DataErrorKind } from '../errors.js';
import type { Operation } from '../operation.js';
import { isPresent } from '../values.js';
import type { Conversion } from './conversion.js';
import type { MethodCall } from './method-call.js';
import type { Paging } from './paging.js';
import { type Path, valueAt, withValueAt } from './paths.js';

/** The result, arguments and error bodies of an operation, a binding or a set of variants. */
export type TypesOf<Entry> = NonNullable<Entry[keyof Entry & 'types']>;

export type SentBy<Entry> = TypesOf<Entry>[keyof TypesOf<Entry> & 'result'];

/** An operation, and how a method differs from it. */
export interface Binding<Op extends Operation = Operation, Result = SentBy<Op>> {
  readonly operation: Op;
  /** Builds the operation's arguments from the method's, step by step. */
  readonly argsTemplate?: readonly { readonly to: Path; readonly from?: Path; readonly value?: unknown }[];
  /** Leads to the part of the result that the method returns. */
  readonly resultPath?: Path;
  /** The error that a null or missing result becomes. */
  readonly nullAs?: DataErrorKind;
  /** Set where the method has the arguments and the result of a REST operation. */
  readonly conversion?: Conversion;
  readonly paging?: Paging;
  /** Carries out the method, where that takes more than calling the operation. */
  readonly run?: (call: MethodCall) => unknown;
  /** Carries the types; it has no value at run time. */
  readonly types?: { result: Result; errorBodies: NonNullable<Op['types']>['errorBodies'] };
}

/** @typeParam Items Leads to the list in the method's result. */
export interface PagedBinding<Op extends Operation, Items extends Path, Result = SentBy<Op>> extends Binding<
  Op,
  Result
> {
  readonly paging: Paging;
  readonly types?: NonNullable<Binding<Op, Result>['types']> & { items: Items };
}

/** Several bindings of one method, to be chosen from at each call. */
export interface Variants<ByName = Record<string, Operation | Binding>> {
  readonly default: string;
  readonly variants: ByName;
  readonly run: (call: MethodCall) => unknown;
  readonly types?: { [Name in keyof ByName]: TypesOf<ByName[Name]> }[keyof ByName];
}

/** What stands behind one method of a repository. */
export type MethodEntry = Operation | Binding | Variants;

export function asBinding(entry: Operation | Binding): Binding {
  return 'operation' in entry ? entry : { operation: entry };
}

/** Every way in which a method may be carried out. */
export function bindingsOf(entry: MethodEntry): Binding[] {
  return ('variants' in entry ? Object.values(entry.variants) : [entry]).map(asBinding);
}

export function operationArguments({ argsTemplate, conversion }: Binding, args: unknown): unknown {
  if (conversion) return conversion.toVariables(args);
  if (!argsTemplate) return args;
  return argsTemplate.reduce<unknown>((built, { from, to, value }) => {
    const given = from ? valueAt(args, from) : value;
    return given === undefined ? built : withValueAt(built, to, given);
  }, {});
}

export function pickResult(binding: Binding, sent: unknown, correlationId?: string): unknown {
  const { operation, resultPath, nullAs, conversion } = binding;
  if (conversion) return conversion.toResult(sent);
  const result = resultPath ? valueAt(sent, resultPath) : sent;
  if (!nullAs || isPresent(result)) return result;
  const { name, source } = operation;
  throw new DataError(nullAs, `${name} returned nothing.`, { source: source.name, operation: name, correlationId });
}
