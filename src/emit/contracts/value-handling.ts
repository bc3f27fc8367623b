import type { Definitions, Shape } from '../../model/shape.js';
import { childrenOf, usesConversions } from '../../model/shapes.js';
import type { Module } from '../code/module.js';

/** The members of a source's descriptor that only some kinds of value need, so that other bundles go without them. */
export function valueHandling(definitions: Definitions, module: Module): Record<string, string | undefined> {
  const hasAny = (test: (shape: Shape) => boolean): boolean => {
    const holds = (shape: Shape): boolean => test(shape) || childrenOf(shape).some(holds);
    return definitions.values().some(({ shape }) => holds(shape));
  };
  const readsDigits = (): boolean => hasAny((shape) => 'digits' in shape);
  const conversions = usesConversions(definitions) ? 'conversions' : readsDigits() ? 'numberConversions' : undefined;
  const hasDecimals = hasAny((shape) => shape.decimal === true);
  return {
    conversions: conversions && module.runtime('core/validation/conversions', conversions),
    checkDecimals: hasDecimals ? module.runtime('core/validation/decimals', 'checkDecimals') : undefined,
  };
}
