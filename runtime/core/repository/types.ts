import type { CallOptions } from '../options.js';
import type { SentBy, TypesOf } from './binding.js';
import type { AnyRepository } from './repository.js';

export type NoArguments = Record<string, never>;

export type NoMappers = Record<never, never>;

export type Mappers<Operations> = {
  readonly [Name in keyof Operations]?: (result: SentBy<Operations[Name]>) => unknown;
};

/** What a method's mapper returns, or `Sent` where it has none. */
export type Mapped<M, Name, Sent> = Name extends keyof M
  ? M[Name] extends (result: never) => infer Result
    ? Awaited<Result>
    : unknown
  : Sent;

/** The part of a value that a path leads to. */
export type PartOf<Value, Path> = Path extends readonly [infer Key, ...infer Rest]
  ? Value extends null | undefined
    ? Value
    : Value extends readonly (infer Item)[]
      ? PartOf<Item, Rest> | undefined
      : Key extends keyof Value
        ? PartOf<Value[Key], Rest>
        : undefined
  : Value;

/** A parameter that takes a repository. `R` is inferred member by member, so that `this` will do inside a subclass. */
export type Given<R, Base = AnyRepository> = Readonly<R> | Base;

/** The names of a repository's generated methods. */
export type MethodName<R extends AnyRepository> = keyof R['$operations'] & keyof R & string;

/** The types of what stands behind a method. */
export type EntryTypes<R extends AnyRepository, Name> = TypesOf<R['$operations'][Name & keyof R['$operations']]>;

export type PagedMethodName<R extends AnyRepository> = {
  [Name in MethodName<R>]: 'items' extends keyof EntryTypes<R, Name> ? Name : never;
}[MethodName<R>];

type ParametersOf<R, Name> = R[Name & keyof R] extends (...parameters: infer All) => unknown ? All : never;

/** A method's argument object: `ArgsOf<OrdersRepository, 'getOrder'>`. */
export type ArgsOf<R, Name extends keyof R> = NonNullable<ParametersOf<R, Name>[0]>;

/** A method's options, with those of its transport. */
export type OptionsOf<R, Name> = CallOptions &
  ('1' extends keyof ParametersOf<R, Name> ? NonNullable<ParametersOf<R, Name>['1']> : unknown);

/** A method's arguments, optional where they are for the method, and then options. */
export type CallOf<R, Name extends keyof R, Options = OptionsOf<R, Name>, InPlaceOfArgs = never> =
  [] extends ParametersOf<R, Name>
    ? [args?: ArgsOf<R, Name> | InPlaceOfArgs, options?: Options]
    : [args: ArgsOf<R, Name> | InPlaceOfArgs, options?: Options];

/** What a method gives after domain mapping, or one item of its stream: `ResultOf<OrdersRepository, 'getOrder'>`. */
export type ResultOf<R, Name extends keyof R> = R[Name] extends (...parameters: never) => infer Returned
  ? Delivered<Returned>
  : never;

type Delivered<Returned> =
  Returned extends AsyncIterable<infer Item>
    ? Item
    : Returned extends { forEach(next: (value: infer Value) => void, ...rest: never): PromiseLike<void> }
      ? Value
      : Awaited<Returned>;

/** One item of a paged method, after domain mapping. */
export type ItemOf<R extends AnyRepository, Name extends keyof R> = NonNullable<
  ItemIn<NonNullable<ResultOf<R, Name>>, EntryTypes<R, Name>[keyof EntryTypes<R, Name> & 'items']>
>;

type ItemIn<Page, Path> = Path extends readonly [...unknown[], 'edges']
  ? NodeOf<ElementOf<ListIn<Page, Path>>>
  : ElementOf<ListIn<Page, Path>>;
type ListIn<Page, Path> = Page extends readonly unknown[] ? Page : NonNullable<PartOf<Page, Path>>;
type ElementOf<List> = List extends readonly (infer Element)[] ? Element : never;
type NodeOf<Edge> = Edge extends object ? ('node' extends keyof Edge ? Edge['node'] : Edge) : Edge;
