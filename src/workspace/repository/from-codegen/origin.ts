import type { FileSystem } from '../../../base/file-system.js';
import { expandGlobs } from '../../../base/glob.js';
import { isUrl } from '../../../base/http.js';
import { recordOrEmpty } from '../../../base/json.js';
import { isScript } from '../../../base/scripts.js';
import { isCredential } from '../../../sources/remote/access.js';
import { badOption } from '../../bad-input.js';
import type { SchemaOrigin } from '../schema-option.js';
import type { Pointer, Report, CodegenConfig } from './codegen-config.js';

/**
 * Where a source gets the schema that these pointers make up: from one endpoint, or from files.
 * @param givenHeaders Those of `--headers`, which replace the config's.
 */
export function originOf(
  pointers: readonly Pointer[],
  givenHeaders: Record<string, string>,
  codegen: CodegenConfig,
  files: FileSystem,
  report: Report,
): SchemaOrigin {
  const isSchemaFiles = ({ target, options }: Pointer): boolean => {
    const matches = expandGlobs(files, [codegen.resolve(target.replace(/^!/, ''))]);
    return !('loader' in options) && (target.startsWith('!') || (matches.length > 0 && !matches.some(isScript)));
  };
  const endpoint = pointers.find(({ target, options }) => isUrl(target) && !('loader' in options));
  const taken = endpoint ? [endpoint] : pointers.filter(isSchemaFiles);
  if (taken.every(({ target }) => target.startsWith('!'))) {
    const cause = `${codegen.file} names no endpoint, and no SDL or introspection file that exists.`;
    throw badOption('from', cause, 'Write the schema to a file, and add --schema=<file>.');
  }
  for (const pointer of pointers.filter((each) => !taken.includes(each))) {
    const remedy = 'A source reads one endpoint, or SDL and introspection files. Add what it lacks to its "schema".';
    report(`The schema ${shownName(pointer, codegen)} was left out.`, remedy);
  }
  if (!endpoint) return { patterns: taken.map(({ target }) => codegen.resolve(target)) };

  const { headers: ownHeaders, ...others } = endpoint.options;
  for (const name of Object.keys(others))
    report(`The endpoint's "${name}" was left out.`, 'A pull has no such option.');
  const replaced = new Set(Object.keys(givenHeaders).map((name) => name.toLowerCase()));
  const carried = Object.entries(recordOrEmpty(ownHeaders)).flatMap(([name, value]) => {
    if (replaced.has(name.toLowerCase())) return [];
    const template = templateOf(String(value), codegen);
    if (template !== undefined && (template.includes('${') || !isCredential(name))) return [[name, template] as const];
    const remedy = `Give it an environment variable: --headers='${name}: \${NAME}', or under "pull".`;
    report(`The header ${name} was left out, since its value may be a secret.`, remedy);
    return [];
  });
  const headers = { ...Object.fromEntries(carried), ...givenHeaders };
  const url = templateOf(endpoint.target, codegen) ?? withoutQuery(endpoint.target, report);
  return { pull: Object.keys(headers).length > 0 ? { url, headers } : { url } };
}

/** An endpoint's address may hold a key. */
export function shownName({ target }: Pointer, codegen: CodegenConfig): string {
  if (target === '') return 'that is given as an object';
  const name = isUrl(target) ? (templateOf(target, codegen) ?? URL.parse(target)?.origin) : target.split('\n')[0];
  return JSON.stringify(name);
}

function withoutQuery(url: string, report: Report): string {
  const [address = url, query] = url.split('?');
  if (query) report("The endpoint's query was left out, since it may hold a secret.", 'Add it under "pull".');
  return address;
}

/**
 * The loader has filled in the environment. This puts `${NAME}` back for each variable that the config names.
 * Undefined where some of the value comes neither from one of those nor from the config's own text.
 */
function templateOf(value: string, { text }: Pick<CodegenConfig, 'text'>): string | undefined {
  if (text.includes(value)) return value;
  const variables = [...new Set(text.match(/\w+/g))]
    .flatMap((name) => (Object.hasOwn(process.env, name) ? [{ name, content: process.env[name] ?? '' }] : []))
    .sort((a, b) => b.content.length - a.content.length);
  const found = variables.find(({ content }) => content !== '' && value.includes(content));
  if (!found) return undefined;
  const parts = value.split(found.content).map((part) => templateOf(part, { text }));
  return parts.includes(undefined) ? undefined : parts.join(`\${${found.name}}`);
}
