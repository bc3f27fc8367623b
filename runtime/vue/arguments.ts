import type { SkipToken } from '@tanstack/vue-query';
import { type MaybeRefOrGetter, toValue } from 'vue';
import type { ArgsOf, CallOf } from '../core/repository/types.js';

/** An object as Vue code passes one: it may be a ref or a getter, and so may each of its properties. */
export type Reactive<Value, InPlaceOfIt = never> = MaybeRefOrGetter<
  { [Key in keyof Value]: MaybeRefOrGetter<Value[Key]> } | InPlaceOfIt
>;

/** A method's arguments, optional where they are for the method, and then a composable's settings. */
export type ReactiveCall<R, Name extends keyof R, Settings, InPlaceOfArgs = SkipToken> =
  [] extends CallOf<R, Name>
    ? [args?: Reactive<ArgsOf<R, Name>, InPlaceOfArgs>, settings?: MaybeRefOrGetter<Settings>]
    : [args: Reactive<ArgsOf<R, Name>, InPlaceOfArgs>, settings?: MaybeRefOrGetter<Settings>];

/**
 * The present value of arguments, as a plain copy. Reading every part makes Vue track it, and a refetch of an old key
 * must not see what a reactive object has become since.
 */
export function currentArguments(args: unknown): unknown {
  const value: unknown = toValue(args);
  if (Array.isArray(value)) return value.map(currentArguments);
  if (typeof value !== 'object' || value === null) return value;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, currentArguments(part)]));
}
