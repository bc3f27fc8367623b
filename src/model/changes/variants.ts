import type { MethodChange } from './change.js';
import type { BindingOutline, MethodOutline } from './outline.js';

/** Each variant but the default, with what it was before. The default is compared with the earlier default. */
export function pairedVariants(
  before: MethodOutline,
  after: MethodOutline,
): [name: string, before: BindingOutline, after: BindingOutline][] {
  const earlier = variantsOf(before);
  return Object.entries(after.variants ?? {}).flatMap(([name, later]) => {
    const same = earlier.get(name);
    return same ? [[name, same, later]] : [];
  });
}

/** A call or a client may ask for a variant by its name. */
export function variantChanges(before: MethodOutline, after: MethodOutline): MethodChange[] {
  const earlier = variantsOf(before);
  const later = variantsOf(after);
  const removed = [...earlier.keys()].filter((name) => !later.has(name));
  const added = [...later.keys()].filter((name) => !earlier.has(name));
  return [
    ...removed.map((variant): MethodChange => {
      return { variant, kind: 'variant-removed', breaking: true, message: `variant ${variant} removed` };
    }),
    ...added.map((variant): MethodChange => {
      return { variant, kind: 'variant-added', breaking: false, message: `variant ${variant} added` };
    }),
  ];
}

export function inVariant(variant: string | undefined, changes: MethodChange[]): MethodChange[] {
  if (variant === undefined) return changes;
  return changes.map((change) => ({ variant, ...change, message: `variant ${variant}: ${change.message}` }));
}

function variantsOf(method: MethodOutline): Map<string, BindingOutline> {
  const variants = new Map(Object.entries(method.variants ?? {}));
  return method.variant === undefined ? variants : variants.set(method.variant, method);
}
