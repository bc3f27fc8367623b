import type { Shape } from '../../model/shape.js';
import { docComment } from '../code/escape.js';

/** The TSDoc comment of a type or property, or the empty string. */
export function shapeDocs(shape: Shape): string {
  return docComment(shape, shape.default === undefined ? {} : { defaultValue: `\`${JSON.stringify(shape.default)}\`` });
}
