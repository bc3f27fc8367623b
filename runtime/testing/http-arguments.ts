// Reads a REST request back into the arguments that it was made from.
import type * as z from 'zod';
import { valueAt } from '../core/repository/paths.js';
import { ownValue, parsedOrText } from '../core/values.js';
import { encodeBinary, encodeForm, encodeJson } from '../http/bodies.js';
import { percentDecoded } from '../http/file-name.js';
import type { HttpOperation, Parameter } from '../http/operation.js';
import { pathParameter, spelledOut } from '../http/parameters.js';
import { DELIMITERS } from '../http/styles.js';
import { isPlainObject, placedAt } from './complete.js';
import { withoutLinkPlace } from './paging.js';
import { restoreTypes } from './restore-types.js';
import { isFormData, textOf, type WireRequest } from './wire.js';

type Pair = readonly [name: string, value: unknown];

export async function httpArguments(
  operation: HttpOperation,
  request: WireRequest,
  pathValues: ReadonlyMap<string, string>,
): Promise<Record<string, unknown>> {
  const search = withoutLinkPlace(request.url).split(/\?(.*)/)[1] ?? '';
  const inPath = [...pathValues.keys()].map((name) => pathParameter(operation, name));
  const inQuery = spelledOut(operation.query);
  const inHeaders = spelledOut(operation.headers).map((each): Parameter => ({ ...each, style: 'simple' }));
  const inCookies = spelledOut(operation.cookies);

  const sent: [Parameter, unknown][] = [
    ...inPath.map((each): [Parameter, unknown] => [each, pathValue(each, pathValues.get(each.name) ?? '')]),
    ...namedValues(inQuery, search, operation.args),
    ...inHeaders.map((each): [Parameter, unknown] => [each, ownValue(request.headers, each.name.toLowerCase())]),
    ...namedValues(inCookies, request.headers['cookie']?.replace(/; */g, '&') ?? '', operation.args),
  ];
  const entries = sent.map(([{ name, argument = name, json }, value]): Pair => [
    argument,
    json && typeof value === 'string' ? parsedOrText(value) : value,
  ]);
  const texts = Object.fromEntries(
    [...entries, ['body', await bodyValue(operation, request)]].filter(([, value]) => value !== undefined),
  );

  const split = (text: string, [key, field = '', ...deeper]: readonly string[]): string[] => {
    const parameter = sent.find(([{ name, argument = name }]) => argument === key)?.[0];
    const { style = 'form', explode = style === 'form' } = parameter ?? ownValue(operation.body?.fields, field) ?? {};
    const isWhole = parameter ? field === '' : deeper.length === 0;
    if (parameter?.spansSegments && isWhole) return text.split('/');
    if (!isWhole || (explode && style !== 'simple' && style !== 'label')) return [text];
    return text.split(style === 'label' && explode ? '.' : (DELIMITERS[style] ?? ','));
  };
  return operation.args ? (restoreTypes(operation.args, texts, split) as typeof texts) : texts;
}

function pathValue({ name, style, explode }: Parameter, text: string): unknown {
  if (style !== 'matrix') return decoded(style === 'label' ? text.slice(1) : text);
  const values = nested(pairsOf(text.slice(1).replace(/;/g, '&')));
  return ownValue(values, name) ?? (explode ? values : undefined);
}

function namedValues(parameters: Parameter[], text: string, schema: z.ZodType | undefined): [Parameter, unknown][] {
  const pairs = pairsOf(text);
  const isOwn = ([key]: Pair, { name }: Parameter): boolean => key === name || key.startsWith(`${name}[`);
  const unclaimed = pairs.filter((pair) => !parameters.some((parameter) => isOwn(pair, parameter)));
  return parameters.map((parameter) => {
    const { name, argument = name } = parameter;
    if (name === '') return [parameter, decoded(text) || undefined];
    // A name may have brackets of its own, as in `filter[name]`.
    const longerNamed = parameters.filter((other) => other.name.length > name.length);
    const own = pairs.filter((pair) => isOwn(pair, parameter) && !longerNamed.some((other) => isOwn(pair, other)));
    if (own.length > 0) {
      return [parameter, nested(own.map(([key, value]) => [`_${key.slice(name.length)}`, value]))['_']];
    }
    // An exploded object sends its keys in place of its name.
    const takesKeys =
      unclaimed.length > 0 && (parameter.style ?? 'form') === 'form' && isObjectArgument(schema, argument);
    return [parameter, takesKeys ? nested(unclaimed) : undefined];
  });
}

function isObjectArgument(schema: z.ZodType | undefined, argument: string): boolean {
  const refuses = (value: unknown): boolean =>
    schema?.safeParse({ [argument]: value }).error?.issues.some(({ path }) => path.join() === argument) ?? false;
  return refuses('') && !refuses({});
}

async function bodyValue({ body: usual, source }: HttpOperation, { body }: WireRequest): Promise<unknown> {
  if (!usual || body === undefined) return undefined;
  if (isFormData(body)) return nested(await partsOf(body));
  // An alternative is always JSON.
  const declared = usual.alternative?.body ?? usual;
  if (declared.encode === encodeBinary) return typeof body === 'string' ? new Blob([body]) : body;
  const text = await textOf(body);
  if (declared.encode === encodeForm) return nested(pairsOf(text.replace(/\+/g, ' ')));
  return declared.encode === encodeJson ? parsedOrText(text, source.conversions) : text;
}

/** A part that is JSON travels as a file, since only a file can have a content type. */
function partsOf(form: FormData): Promise<Pair[]> {
  const read = async (name: string, part: string | File): Promise<Pair> =>
    typeof part !== 'string' && /[/+]json\b/.test(part.type) && part.name === 'blob'
      ? [name, parsedOrText(await textOf(part))]
      : [name, part];
  const parts: Promise<Pair>[] = [];
  form.forEach((part, name) => parts.push(read(name, part)));
  return Promise.all(parts);
}

function pairsOf(text: string): Pair[] {
  return text
    .split('&')
    .filter(Boolean)
    .map((pair) => {
      const [name = '', value = ''] = pair.split(/=(.*)/);
      return [decoded(name), decoded(value)];
    });
}

/** `a[b]=1` is an object, and a repeated name a list. */
function nested(pairs: readonly Pair[]): Record<string, unknown> {
  return pairs.reduce<Record<string, unknown>>((built, [name, value]) => {
    const path = /^[^[]+(\[[^[\]]+\])+$/.test(name) ? name.replace(/\]/g, '').split('[') : [name];
    const earlier = valueAt(built, path);
    const isRepeat = earlier !== undefined && (!isPlainObject(earlier) || isPlainObject(value));
    return placedAt(built, path, isRepeat ? [earlier, value].flat() : value) as Record<string, unknown>;
  }, {});
}

function decoded(text: string): string {
  return percentDecoded(text) ?? text;
}
