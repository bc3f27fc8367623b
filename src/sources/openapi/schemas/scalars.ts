import type { NumberShape, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, recordOf } from '../node.js';
import { dotnetNumberOf } from './dotnet-numbers.js';
import { compact, countUnder, minCountUnder, numberUnder } from './keyword-values.js';
import { readPattern } from './patterns.js';
import type { Keywords } from './schema-graph.js';
import type { Scope, SubschemaReader } from './subschema-reader.js';

export function isBinary(keywords: Keywords): boolean {
  if (keywords['type'] === 'file' || keywords['format'] === 'binary') return true;
  const mediaType = keywords['contentMediaType'];
  const isText = typeof mediaType !== 'string' || /^text\/|[/+](json|xml)$/.test(mediaType);
  return !isText && keywords['contentEncoding'] === undefined;
}

function formatOf(keywords: Keywords): string | undefined {
  return typeof keywords['format'] === 'string' ? keywords['format'] : undefined;
}

export function readString(node: Node, scope: Scope, { graph, source }: SubschemaReader): Shape {
  const keywords = recordOf(node);
  const { pattern } = keywords;
  const format = formatOf(keywords);
  if (scope.variant.files && isBinary(keywords)) return { kind: 'binary' };
  if (format === 'date-time' && source.dates) return { kind: 'date' };
  return compact<Shape>({
    kind: 'string',
    format,
    minLength: minCountUnder(node, 'minLength', graph),
    maxLength: countUnder(node, 'maxLength', graph),
    pattern: typeof pattern === 'string' ? readPattern(pattern, childOf(node, 'pattern'), graph) : undefined,
  });
}

export function readNumber(node: Node, isInteger: boolean, reader: SubschemaReader): NumberShape {
  const { graph, source, conventions } = reader;
  const keywords = recordOf(node);
  const format = formatOf(keywords);
  const integer = format === 'int64' && source.int64 === 'bigint' ? 'bigint' : 'integer';
  const shape: NumberShape = { kind: isInteger ? integer : 'number', format };
  for (const [inclusive, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    // Before 3.1 the exclusive keyword is a flag on the inclusive one. Specs of either version use either form.
    const flag = keywords[exclusive];
    shape[flag === true ? exclusive : inclusive] = numberUnder(node, inclusive, graph);
    if (typeof flag !== 'boolean') shape[exclusive] = numberUnder(node, exclusive, graph);
  }
  shape.multipleOf = numberUnder(node, 'multipleOf', graph, (value) => Number.isFinite(value) && value > 0);
  if (!isInteger && isDecimal(node, reader)) shape.decimal = true;
  if (conventions.dotnetNumbers && dotnetNumberOf(node)) {
    shape.digits = readPattern(String(keywords['pattern']), childOf(node, 'pattern'), graph);
  }
  return compact(shape);
}

function isDecimal(node: Node, { framework }: SubschemaReader): boolean {
  const keywords = recordOf(node);
  const format = formatOf(keywords);
  // .NET gives its decimals the format `double`.
  if (dotnetNumberOf(node) === 'decimal') return true;
  if (format !== undefined) return /decimal/i.test(format);
  return framework?.plainNumberIsDecimal === true && [keywords['type']].flat().includes('number');
}
