import type { Definitions } from '../../model/shape.js';
import { allShapesOf, isConverted } from '../../model/shapes.js';
import type { Module } from '../code/module.js';

/** The members of a source's descriptor that only some kinds of value need, so that other bundles go without them. */
export function valueHandling(definitions: Definitions, module: Module): Record<string, string | undefined> {
  const shapes = allShapesOf(definitions);
  const numberConversions = shapes.some((shape) => 'digits' in shape) ? 'numberConversions' : undefined;
  const conversions = shapes.some(isConverted) ? 'conversions' : numberConversions;
  const hasDecimals = shapes.some(({ decimal }) => decimal);
  return {
    conversions: conversions && module.runtime('core/validation/conversions', conversions),
    checkDecimals: hasDecimals ? module.runtime('core/validation/decimals', 'checkDecimals') : undefined,
  };
}
