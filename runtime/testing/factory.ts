import { isPlainObject } from './complete.js';

/** Some of an object's properties. Any other value is replaced as a whole. */
export type Overrides<Value> = Value extends readonly unknown[] | Blob | Date ? Value : Partial<Value>;

/**
 * Gives a new valid value at each call, always the same. An override replaces its property.
 * @example mockOrder({ status: 'shipped', customer: mockCustomer({ name: 'Shop' }) })
 */
export type Factory<Value> = (overrides?: Overrides<Value>) => Value;

/** The sample was checked against its schema when it was generated, which spares the compiler from doing so. */
export function factory<Value>(sample: () => unknown): Factory<Value> {
  return (overrides) => {
    const value = sample();
    const given = overrides === undefined ? value : overrides;
    return (isPlainObject(value) && isPlainObject(overrides) ? { ...value, ...overrides } : given) as Value;
  };
}

/** For a schema of which no valid value could be found. It gives what it is given. */
export function factoryWithoutSample<Value>(reason: string): (value: Value) => Value {
  return (value) => {
    if (value === undefined) throw new Error(`There is no mock, since ${reason}. Pass a value.`);
    return value;
  };
}
