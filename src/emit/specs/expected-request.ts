import type { HttpOperation, Parameter, RequestBody, Server } from '../../model/operation.js';
import { isPlainObject, SampleFile } from '../../model/samples/sample.js';
import { sentType } from '../http/request.js';
import { acceptHeader } from '../http/responses.js';
import { escapeAllowingReserved, namedPairs, type Pair, unnamedText } from './expected-parameters.js';
import { jsonText, plainText } from './wire-form.js';

/** Where the generated tests send everything. The name is reserved, so it leads nowhere. */
export const TEST_URL = 'https://api.test';

const JSON_TYPE = /[/+]json\b/i;
const PLACEHOLDER = /\{([^{}]+)\}/g;

type Arguments = ReadonlyMap<string, unknown>;

/** The request that these arguments, in their wire form, must lead to. */
export function expectedHttpRequest(operation: HttpOperation, wireArgs: object): object {
  const args: Arguments = new Map(Object.entries(wireArgs));
  const body =
    operation.body && args.has('body')
      ? expectedBody(formFor(operation.body, args.get('body')), args.get('body'))
      : undefined;
  const headers = { accept: acceptHeader(operation) ?? 'application/json', 'content-type': body?.type };
  return {
    method: operation.method,
    url: baseOf(operation.server) + routeOf(operation, args),
    headers: { ...headers, ...parameterHeaders(operation, args) },
    body: body?.content,
  };
}

/** The base URL replaces an operation's own host, but a server that is only a path still counts. */
function baseOf(server: Server | undefined): string {
  const url = server?.url.replace(PLACEHOLDER, (whole, name: string) => server.variables[name] ?? whole);
  return url === undefined || /^(\w+:)?\/\//.test(url) ? TEST_URL : new URL(url, TEST_URL).href.replace(/\/$/, '');
}

/** A parameter with a media type is one text, whatever its style. */
function styled(parameter: Parameter, args: Arguments): [Parameter, unknown] {
  const value = args.get(parameter.argument) ?? undefined;
  if (parameter.mediaType === undefined || value === undefined) return [parameter, value];
  const isNamed = parameter.in !== 'path' && parameter.in !== 'header';
  const plain: Parameter = { ...parameter, style: isNamed ? 'form' : 'simple', explode: isNamed, allowReserved: false };
  return [plain, JSON_TYPE.test(parameter.mediaType) ? jsonText(value) : value];
}

function routeOf({ path, parameters }: HttpOperation, args: Arguments): string {
  const route = path.replace(/#.*/s, '').replace(PLACEHOLDER, (_, name: string, offset: number) => {
    const parameter = parameters.find((each) => each.in === 'path' && each.name === name);
    if (parameter?.spansSegments) return segmentsOf(args.get(parameter.argument), offset === 1);
    return (parameter && unnamedText(...styled(parameter, args), encodeURIComponent)) ?? '';
  });
  const query = parameters
    .filter((each) => each.in === 'query' || each.in === 'querystring')
    .flatMap((each) => {
      const [parameter, value] = styled(each, args);
      if (parameter.in === 'querystring' && value !== undefined && !isPlainObject(value)) {
        return encodeURIComponent(plainText(value));
      }
      const escape = parameter.allowReserved ? escapeAllowingReserved : encodeURIComponent;
      return namedPairs(parameter, value, escape).map((pair) => pair.join('='));
    });
  return query.length === 0 ? route : `${route}${route.includes('?') ? '&' : '?'}${query.join('&')}`;
}

function segmentsOf(value: unknown, startsRoute: boolean): string {
  const text = (Array.isArray(value) ? value : [value])
    .filter((item) => item !== null)
    .map(plainText)
    .join('/');
  return encodeURIComponent(startsRoute ? text.replace(/^\/+/, '') : text).replaceAll('%2F', '/');
}

function parameterHeaders({ parameters }: HttpOperation, args: Arguments): Record<string, string> {
  const headers = parameters.flatMap((each) => {
    const text = each.in === 'header' ? unnamedText(...styled(each, args), String) : undefined;
    return text === undefined ? [] : [[each.name.toLowerCase(), text]];
  });
  const cookies = parameters
    .filter((each) => each.in === 'cookie')
    .flatMap((each) => namedPairs(...styled(each, args), each.style === 'cookie' ? String : encodeURIComponent));
  if (cookies.length > 0) headers.push(['cookie', cookies.map((pair) => pair.join('=')).join('; ')]);
  return Object.fromEntries(headers);
}

function formFor(body: RequestBody, value: unknown): RequestBody {
  const { alternative } = body;
  if (!alternative) return body;
  const applies = alternative.when === 'json-patch' ? Array.isArray(value) : !holdsFile(value);
  return applies ? alternative : body;
}

function holdsFile(value: unknown): boolean {
  return (
    value instanceof SampleFile ||
    ((Array.isArray(value) || isPlainObject(value)) && Object.values(value).some(holdsFile))
  );
}

/** The body as the probe reports it: JSON parsed, a multipart body as pairs, anything else as text. */
function expectedBody(body: RequestBody, value: unknown): { type?: string; content: unknown } {
  const declared = sentType(body);
  const type = declared.includes('*') ? 'application/octet-stream' : declared;
  if (body.as === 'multipart') return { content: fieldsOf(body, value, String) };
  let text = body.as === 'json' ? jsonText(value) : plainText(value);
  if (body.as === 'form' && isPlainObject(value)) {
    text = fieldsOf(body, value, encodeURIComponent)
      .map((pair) => pair.join('='))
      .join('&');
  }
  return { type, content: JSON_TYPE.test(type) ? parsedOrText(text) : text };
}

function fieldsOf({ encoding = {} }: RequestBody, value: unknown, escape: (text: string) => string): Pair[] {
  return Object.entries(isPlainObject(value) ? value : {}).flatMap(([name, field]): Pair[] => {
    const { style, explode, contentType = '' } = (Object.hasOwn(encoding, name) && encoding[name]) || {};
    const items = (Array.isArray(field) ? field : [field]).filter((item) => item !== null);
    const hasFiles = items.some((item) => item instanceof SampleFile);
    if (!hasFiles && (style !== undefined || explode !== undefined)) {
      return namedPairs(
        { name, style: style ?? 'form', explode: explode ?? (style ?? 'form') === 'form' },
        field,
        escape,
      );
    }
    const write = JSON_TYPE.test(contentType) && !hasFiles ? jsonText : plainText;
    return items.map((item) => [escape(name), escape(write(item))]);
  });
}

function parsedOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
