// .NET 10 writes numbers and also reads strings of digits, so it describes each number as both, with one of three patterns.
import type { Node } from '../document.js';
import { recordOf } from '../node.js';
import { listedUnder } from './schema-graph.js';

export type DotnetNumber = 'integer' | 'decimal' | 'float';

const BY_PATTERN = new Map<unknown, DotnetNumber>([
  [String.raw`^-?(?:0|[1-9]\d*)$`, 'integer'],
  [String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?$`, 'decimal'],
  [String.raw`^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$`, 'float'],
]);

const NUMBER_FORMAT = /^(u?int\d+|float|double|decimal)$/;

/**
 * Which of .NET's numbers a schema describes, if any. OpenAPI 3.1 lists both types. 3.0 has no such list, so there the
 * schema has no type, or a choice between the two.
 */
export function dotnetNumberOf(node: Node): DotnetNumber | undefined {
  const keywords = recordOf(node);
  const number = BY_PATTERN.get(keywords['pattern']);
  if (!number || ['$ref', 'allOf', 'enum', 'const', 'not', 'if'].some((keyword) => keyword in keywords))
    return undefined;
  const branches = [...listedUnder(node, 'anyOf'), ...listedUnder(node, 'oneOf')].map(recordOf);
  if (branches.some((branch) => Object.keys(branch).some((key) => key !== 'type' && key !== 'nullable')))
    return undefined;
  const types = [keywords, ...branches].flatMap(({ type }) => type ?? []).filter((type) => String(type) !== 'null');
  if (types.length === 0) return NUMBER_FORMAT.test(String(keywords['format'])) ? number : undefined;
  const expected = `${number === 'integer' ? 'integer' : 'number'},string`;
  return types.toSorted().join() === expected ? number : undefined;
}
