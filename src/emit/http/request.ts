import type { Warn } from '../../base/diagnostic.js';
import { isRecord } from '../../base/json.js';
import { sortedEntries } from '../../base/order.js';
import type { HttpOperation, Parameter, RequestBody } from '../../model/operation.js';
import type { Definitions, Shape } from '../../model/shape.js';
import { childrenOf, propertiesOf, resolveShape, withoutNull } from '../../model/shapes.js';
import { literal } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { objectText } from '../code/object-text.js';

const ENCODERS: Record<RequestBody['as'], string> = {
  json: 'encodeJson',
  form: 'encodeForm',
  multipart: 'encodeMultipart',
  text: 'encodeText',
  binary: 'encodeBinary',
};

const CONDITIONS: Record<NonNullable<RequestBody['alternative']>['when'], string> = {
  'no-file': 'holdsNoFile',
  'json-patch': 'isJsonPatch',
};

/** The descriptor's lists of parameters, by location. */
export function parametersText(
  operation: HttpOperation,
  module: Module,
  definitions: Definitions,
): Record<string, string | undefined> {
  const { parameters } = operation;
  const list = (...locations: Parameter['in'][]): string | undefined => {
    const items = parameters.filter((each) => locations.includes(each.in)).flatMap((each) => parameterText(each) ?? []);
    return items.length > 0 ? bracketed('[', items, ']') : undefined;
  };
  return {
    pathParameters: list('path'),
    query: list('query', 'querystring'),
    headers: list('header'),
    cookies: list('cookie'),
    parameters: arePlain(operation, definitions) ? undefined : module.runtime('http/parameters', 'styledParameters'),
  };
}

/** Whether all parameters are values or lists, in the path or query, that follow the defaults. */
function arePlain({ parameters, args }: HttpOperation, definitions: Definitions): boolean {
  const shapes = new Map((args ? propertiesOf(args, definitions) : []).map(({ name, shape }) => [name, shape]));
  return parameters.every((parameter) => {
    const shape = shapes.get(parameter.argument);
    const isPlaced = parameter.in === 'path' || parameter.in === 'query';
    return isPlaced && followsDefaults(parameter) && shape !== undefined && !mayHoldObjects(shape, definitions);
  });
}

function mayHoldObjects(shape: Shape, definitions: Definitions, seen = new Set<Shape>()): boolean {
  const resolved = resolveShape(shape, definitions);
  if (seen.has(resolved)) return false;
  seen.add(resolved);
  if (resolved.kind === 'object' || resolved.kind === 'unknown') return true;
  if (resolved.kind === 'enum') return resolved.values.some(isRecord);
  const isList = (child: Shape): boolean => withoutNull(resolveShape(child, definitions)).kind === 'array';
  // A list in a list is written with brackets, as an object in a list is.
  if (resolved.kind === 'array' && childrenOf(resolved).some(isList)) return true;
  return childrenOf(resolved).some((child) => mayHoldObjects(child, definitions, seen));
}

function followsDefaults(parameter: Parameter): boolean {
  const differs = Object.values(nonDefaultsOf(parameter)).some((value) => value !== undefined);
  return !differs && parameter.argument === parameter.name && !isWholeQuery(parameter);
}

function isWholeQuery({ in: location, mediaType = '' }: Parameter): boolean {
  return location === 'querystring' && !mediaType.toLowerCase().startsWith('application/x-www-form-urlencoded');
}

/** Undefined for a path parameter that the path template describes fully. */
function parameterText(parameter: Parameter): string | undefined {
  if (followsDefaults(parameter)) return parameter.in === 'path' ? undefined : literal(parameter.name);
  const name = isWholeQuery(parameter) ? '' : parameter.name;
  const argument = parameter.argument === name ? undefined : parameter.argument;
  return literal({ name, argument, ...nonDefaultsOf(parameter) });
}

/** How a parameter's serialisation differs from OpenAPI's defaults. A key is undefined where it does not. */
function nonDefaultsOf({ in: location, style, explode, allowReserved, mediaType, spansSegments }: Parameter): object {
  // A form as the whole query string is written as an object in the default style is.
  if (mediaType !== undefined) return { json: /[/+]json\b/i.test(mediaType) || undefined };
  const defaultStyle = location === 'path' || location === 'header' ? 'simple' : 'form';
  const explodesByDefault = style === 'form' || style === 'cookie';
  return {
    style: style === defaultStyle ? undefined : style,
    explode: explode === explodesByDefault || style === 'deepObject' ? undefined : explode,
    // In a path it would let an argument change the route.
    allowReserved: (allowReserved && location === 'query') || undefined,
    spansSegments,
  };
}

export function bodyText({ body, name, place }: HttpOperation, module: Module, warn: Warn): string | undefined {
  if (!body) return undefined;
  const type = sentType(body);
  if (body.as === 'multipart' && !/^multipart\/(form-data|\*)/i.test(type)) {
    warn({
      ...place(),
      kind: 'multipart-subtype',
      cause: `The body of ${name} is ${type}, which is not supported.`,
      remedy: 'It is sent as multipart/form-data.',
    });
  }
  return formText(body, module);
}

function formText(body: RequestBody, module: Module): string {
  const { files, alternative } = body;
  const type = sentType(body);
  if (body.as === 'json' && type === 'application/json' && !alternative)
    return module.runtime('http/bodies', 'jsonBody');
  const fields = sortedEntries(body.encoding ?? {}).map(([field, encoding]) => [field, literal(encoding)]);
  return objectText({
    type: literal(type),
    encode: module.runtime('http/bodies', ENCODERS[body.as]),
    fields: fields.length > 0 ? objectText(Object.fromEntries(fields)) : undefined,
    files: files && literal(files),
    alternative:
      alternative &&
      objectText({
        when: module.runtime('http/body-forms', CONDITIONS[alternative.when]),
        body: formText(alternative, module),
      }),
  });
}

/** A request cannot have a range such as `text/*` for its type. That of a binary body is settled by the file. */
export function sentType({ mediaType, as }: RequestBody): string {
  if (!mediaType.includes('*')) return mediaType;
  if (as === 'json') return 'application/json';
  return as === 'text' ? 'text/plain' : mediaType;
}
