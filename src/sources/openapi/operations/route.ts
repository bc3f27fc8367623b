import { childOf, flagOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { Endpoint } from './endpoints.js';
import type { DeclaredParameter } from './parameters.js';

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** `{key+}`, `{+key}`, `{key*}`, `{*key}`, `{key=**}`, `{name=shelves/*}`, `{key:path}` and `{key:.*}`. */
const SPANNING_PLACEHOLDER = /^[+*]|^[^:=]*[+*]$|=.*(\*\*|\/)|:\s*(path|\.[*+])$/;

/** How Azure's and GitHub's specs say the same. */
const SPANNING_EXTENSIONS = ['x-ms-skip-url-encoding', 'x-multi-segment'];

/** A path template, and the parameters with exactly one in the path for each of its placeholders. */
export interface Route {
  path: string;
  parameters: DeclaredParameter[];
}

/** Makes a path and its parameters agree, where the spec lets them differ. */
export function reconcileRoute(endpoint: Endpoint, declared: DeclaredParameter[], reader: Reader): Route {
  const warn = (cause: string, remedy: string): void => reader.warn(endpoint.node, 'path-parameter', cause, remedy);
  const unmatched = new Map(declared.filter((each) => each.in === 'path').map((each) => [each.name, each]));
  const others = declared.filter((each) => each.in !== 'path');
  const template = templateOf(endpoint, others, unmatched);

  const placeholders = [...new Set([...template.matchAll(PLACEHOLDER)].map(([, name = '']) => name))];
  const found = new Map(placeholders.map((name) => [name, unmatched.get(name)]));
  for (const name of placeholders) unmatched.delete(name);
  const undeclared = placeholders.filter((name) => !found.get(name));
  for (const name of undeclared) {
    const candidates = [...unmatched.values()];
    const onlyCandidate = undeclared.length === 1 && candidates.length === 1 ? candidates[0] : undefined;
    const intended = candidates.find((each) => looseName(each.name) === looseName(name)) ?? onlyCandidate;
    if (intended) unmatched.delete(intended.name);
    found.set(name, intended);
    const remedy = intended ? `It takes the schema of ${JSON.stringify(intended.name)}.` : 'It is a required string.';
    warn(`The path parameter ${JSON.stringify(name)} is not declared.`, remedy);
  }
  for (const name of unmatched.keys())
    warn(`The path has no place for the parameter ${JSON.stringify(name)}.`, 'It is left out.');

  const spanning = [...endpoint.path.matchAll(PLACEHOLDER)].flatMap(([, written = '']) =>
    SPANNING_PLACEHOLDER.test(written.trim()) ? written : [],
  );
  const inPath = placeholders.map((name): DeclaredParameter => {
    const node = found.get(name)?.node ?? { ...endpoint.node, value: undefined };
    const spansSegments =
      spanning.some((written) => written === name || bareName(written) === name) ||
      SPANNING_EXTENSIONS.some((key) => flagOf(childOf(node, key)));
    return { ...found.get(name), name, in: 'path', node, spansSegments };
  });
  return { path: template, parameters: [...inPath, ...others] };
}

function looseName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

/** The path in OpenAPI's own template syntax. A query string stays only as far as no parameter covers it. */
function templateOf({ path }: Endpoint, others: DeclaredParameter[], inPath: ReadonlyMap<string, unknown>): string {
  // A fragment only keeps two operations on one path apart, and is never sent.
  const sent = path.replace(/\{[?&][^{}]*\}/g, '').replace(/#(?![^{}]*\}).*/, '');
  const [, route = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(sent.trim()) ?? [];
  const isParameter = (pair: string): boolean =>
    others.some((each) => each.in === 'query' && each.name === pair.split('=')[0]);
  const fixed = query.split('&').filter((pair) => pair !== '' && !isParameter(pair));
  const template = route
    .replace(/(?<=\/):([\w-]+)/g, (whole, name: string) => (inPath.has(name) ? `{${name}}` : whole))
    .replace(PLACEHOLDER, (whole, name: string) => (inPath.has(name) ? whole : `{${bareName(name)}}`));
  return `${template.startsWith('/') ? '' : '/'}${template}${fixed.length > 0 ? `?${fixed.join('&')}` : ''}`;
}

/** Without the marks of other template languages: `{+name}`, `{name*}`, `{id:[0-9]+}`. */
function bareName(name: string): string {
  return name.replace(/^[+*\s]+|[+*\s]+$|[:=].*/g, '') || name;
}
