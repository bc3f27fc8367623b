import type * as z from 'zod';
import { runOncePerValue } from './run-once.js';

/** A Zod schema for `T`. */
export type Validator<T> = z.ZodType<T, T>;

type Fields<T> = {
  [K in keyof T]-?: Partial<Pick<T, K>> extends Pick<T, K> ? z.ZodOptional<Validator<T[K]>> : Validator<T[K]>;
};

type ObjectMembers = 'shape' | 'keyof' | 'pick' | 'omit' | 'partial' | 'required' | 'extend' | 'safeExtend';

/** A plain `ZodObject` for `T`, from which a form can `.pick` its fields. */
export type ObjectValidator<T> = Validator<T> & Pick<z.ZodObject<Fields<T>>, ObjectMembers>;

/** A `ZodEnum` for `T`, whose `.options` lists the values. */
export type EnumValidator<T extends string> = Validator<T> & Pick<z.ZodEnum<{ [K in T]: K }>, 'options' | 'enum'>;

/**
 * A schema that is built when it is first used, so that importing a contract costs nothing.
 * `build` is not typed as giving a Zod schema: proving that for every contract doubles the compiler's time.
 */
export function deferred<Schema>(build: () => object): Schema {
  // The placeholder takes the real schema as its prototype, after which no proxy is in the way.
  const initialize = (): object => {
    const schema = build() as z.core.$ZodType;
    runOncePerValue(schema);
    return Object.setPrototypeOf(placeholder, schema);
  };
  const untilUsed: ProxyHandler<object> = {
    get: (_, key) => Reflect.get(initialize(), key),
    has: (_, key) => key in initialize(),
  };
  const placeholder: Schema = Object.create(new Proxy({}, untilUsed));
  return placeholder;
}
