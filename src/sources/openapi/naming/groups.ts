import { groupName } from '../../../model/group-name.js';
import type { SourceContext } from '../../../model/model.js';
import { kebabCase, wordsOf } from '../../../model/names.js';
import { exactRename, renameByRules } from '../../../model/renames.js';
import { childOf, itemsOrSelf, recordOf, textOf } from '../node.js';
import type { Endpoint } from '../operations/endpoints.js';
import type { Reader } from '../reader.js';

/** Segments that say nothing of what a path is about: `api`, `v2`, `v1beta1`, `2024-01-01`. */
const ROUTE_PREFIX = /^(apis?|rest|v?\d[\d._-]*((alpha|beta|p)\d*)*)$/i;

/** The ending of a class's name that Spring, LoopBack and Quarkus leave in a tag: `pet-controller`, `Pet Resource`. */
const CLASS_ENDING = /(?<=.)(?:-(?:rest|api|entity))?-(controller|resource)(?=(?:-v-?\d+)?$)/;

export interface Group {
  /** In kebab case. */
  name: string;
  /** What it is named after, before any renaming. */
  subject: string;
}

export function tagsOf({ node }: Endpoint): string[] {
  const tags = childOf(node, 'tags');
  return itemsOrSelf(tags)
    .map(textOf)
    .filter((tag) => tag !== undefined);
}

export function isRoutePrefix(segment: string): boolean {
  return ROUTE_PREFIX.test(segment);
}

export function literalSegmentsOf(path: string): string[] {
  return path
    .replace(/[?#].*|\{[^{}]*\}|\.(json|xml)\b/g, '')
    .split('/')
    .map((segment) => segment.replace(/:.*/, ''))
    .filter(hasWords);
}

export function hasControllerTag(endpoint: Endpoint): boolean {
  return tagsOf(endpoint).some((tag) => tag.endsWith('-controller'));
}

/** The first tag, else the first segment of the path that says something, else the source's name. */
export function groupOf(endpoint: Endpoint, { document, context }: Reader): Group {
  const { config, source } = context;
  const asWritten = subjectAmong(tagsOf(endpoint), endpoint, context);
  const usual = config.conventions.shortNames ? shortSubject(endpoint, context) : asWritten;
  for (const subject of [asWritten, usual]) {
    // Where a tag is spelled like a schema, that spelling renames the schema and the kebab-case one the group.
    const keys = [kebabCase(subject), ...(Object.hasOwn(recordOf(document.schemas), subject) ? [] : [subject])];
    const renamed = exactRename(source, keys);
    if (renamed) return { name: kebabCase(renamed.name), subject };
  }
  const renamed = renameByRules(source, [usual, kebabCase(usual), asWritten]);
  return { name: renamed ? kebabCase(renamed.name) : groupName(usual, config.conventions), subject: usual };
}

function subjectAmong(tags: string[], { path }: Endpoint, { source }: SourceContext): string {
  return tags.find(hasWords) ?? literalSegmentsOf(path).find((segment) => !isRoutePrefix(segment)) ?? source.name;
}

function shortSubject(endpoint: Endpoint, context: SourceContext): string {
  const segments = literalSegmentsOf(endpoint.path).map((segment) => segment.toLowerCase());
  // As a tag, "APIs" is what an API is about.
  const isOnlyPrefix = (tag: string): boolean =>
    !/^apis$/i.test(tag) &&
    !segments.every(isRoutePrefix) &&
    literalSegmentsOf(tag).every((part) => isRoutePrefix(part) && segments.includes(part.toLowerCase()));
  const tags = tagsOf(endpoint).filter((tag) => !isOnlyPrefix(tag));
  return subjectAmong(
    tags.map((tag) => withoutClassEnding(tag, endpoint)),
    endpoint,
    context,
  );
}

function withoutClassEnding(tag: string, { path }: Endpoint): string {
  const words = wordsOf(tag).join('-').toLowerCase();
  const ending = CLASS_ENDING.exec(words)?.[1];
  // An API may well be about domain controllers, and then its paths say so.
  return ending && !path.toLowerCase().includes(ending) ? words.replace(CLASS_ENDING, '') : tag;
}

function hasWords(text: string): boolean {
  return wordsOf(text).length > 0;
}
