import { JSONPathEnvironment, JSONPathError, JSONPathNode, jsonpath, type JSONValue } from 'json-p3';
import { isRecord, pointerTo } from '../../../base/json.js';
import { didYouMean } from '../../../base/suggest.js';
import type { Node } from '../document.js';
import { DEEPEST_NESTING } from '../files/source-text.js';
import type { SpecFile } from '../files/spec-file.js';
import { errorAt } from './actions.js';
import type { Location } from './edited-content.js';

const RFC_9535 = new JSONPathEnvironment({ strict: true, maxRecursionDepth: 2 * DEEPEST_NESTING });

export interface Selection {
  /** Each once, however often the query reaches it. */
  locations: Location[];
  /** Where there are none: what may be the reason. */
  hint?: string;
}

/** Runs the JSONPath query at a node of an overlay. */
export function select(query: Node, overlay: SpecFile, content: unknown): Selection {
  // Parsed JSON or YAML. Checking that would walk the whole spec for each action.
  const root = content as JSONValue;
  try {
    let nodes = [new JSONPathNode(root, [], root)];
    for (const segment of RFC_9535.compile(String(query.value).trim()).segments) {
      const next = [...segment.lazyResolve(nodes)];
      if (next.length === 0) return { locations: [], hint: hintAt(nodes, segment.selectors) };
      nodes = next;
    }
    return { locations: [...new Map(nodes.map(({ location }) => [pointerTo('', ...location), location])).values()] };
  } catch (error) {
    if (!(error instanceof JSONPathError)) throw error;
    const remedy = `Follow RFC 9535. A name with characters other than letters, digits and _ goes in brackets: $.paths['/orders'].`;
    throw errorAt(overlay, query, `This is not a valid JSONPath query: ${error.message}.`, remedy);
  }
}

/** @param reached What the query had selected before the step that selects nothing. */
function hintAt(reached: JSONPathNode[], selectors: readonly unknown[]): string | undefined {
  const objects = reached.map(({ value }): unknown => value).filter(isRecord);
  const reference = objects.map((object) => object['$ref']).find((ref) => typeof ref === 'string');
  if (reference?.startsWith('#')) return `A query does not follow the $ref on its way: target ${reference} itself.`;
  if (reference !== undefined)
    return `A query does not follow the $ref to ${reference}: use an overlay whose "extends" names that file.`;
  const [selector] = selectors;
  if (!(selector instanceof jsonpath.selectors.NameSelector)) return undefined;
  return didYouMean(selector.name, new Set(objects.flatMap((object) => Object.keys(object))));
}
