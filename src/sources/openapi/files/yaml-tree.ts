import { createRequire } from 'node:module';
import type * as JsYaml from 'js-yaml';
import type * as Yaml from 'yaml';
import type { InputError } from '../../../base/diagnostic.js';
import { DEEPEST_NESTING, type SourceText } from './source-text.js';

// Not `import()`: a reference can lead to the first YAML file in the middle of synchronous work.
const load = createRequire(__filename);

/** js-yaml also counts scalars and candidate keys as levels, so the exact limit is applied later. */
const NESTING_SLACK = 10;

/** What is behind a syntax error more often than what the parser says. */
const COMMON_MISTAKES: [RegExp, cause: string, remedy: string][] = [
  [/^<{7} /m, 'The file has a merge conflict.', 'Resolve it.'],
  [/^```/m, 'The spec is inside a Markdown code block.', 'Remove the lines with the backticks.'],
  [
    /^ *([\w-]+:)?\u00a0/m,
    'This line has a no-break space, which YAML takes for text.',
    'Replace it with a plain space.',
  ],
];

/** YAML as it is written. `start` is an offset into the text. */
export type YamlNode = YamlScalar | YamlCollection | { kind: 'alias'; start: number; name: string };

export interface YamlScalar {
  kind: 'scalar';
  start: number;
  anchor: string | undefined;
  text: string;
  /** What YAML takes it for. */
  value: unknown;
  /** Neither quoted nor tagged as a string. */
  plain: boolean;
}

export interface YamlCollection {
  kind: 'mapping' | 'list';
  start: number;
  anchor: string | undefined;
  /** In a mapping, keys and values in turn. */
  items: YamlNode[];
}

/**
 * The top node of each document. What js-yaml refuses goes to `yaml`, which forgives more and which
 * the plugin needs anyway, to edit YAML with its comments. `yaml` alone is too slow: 2.4 s against
 * 0.18 s on GitHub's spec as 10 MB of YAML.
 */
export function parseDocuments(source: SourceText): YamlNode[] {
  const jsYaml: typeof JsYaml = load('js-yaml');
  try {
    return fromEvents(
      jsYaml.parseEvents(source.text, { maxDepth: DEEPEST_NESTING + NESTING_SLACK }),
      source.text,
      jsYaml,
    );
  } catch (error) {
    if (!(error instanceof jsYaml.YAMLException)) throw error;
    if (error.reason.includes('maxDepth')) throw source.tooDeepAt(error.mark?.position ?? 0);
    return parseLeniently(source, jsYaml.CORE_SCHEMA);
  }
}

function scalar(
  text: string,
  plain: boolean,
  start: number,
  anchor: string | undefined,
  schema: JsYaml.Schema,
): YamlScalar {
  return {
    kind: 'scalar',
    start,
    anchor,
    text,
    plain,
    value: plain ? schema.resolveImplicitScalarTag(text).value : text,
  };
}

function fromEvents(events: JsYaml.Event[], text: string, jsYaml: typeof JsYaml): YamlNode[] {
  const { EVENT_ID, SCALAR_STYLE, CORE_SCHEMA, getScalarValue } = jsYaml;
  const documents: YamlNode[] = [];
  const outer: YamlNode[][] = [];
  let items = documents;
  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      items = outer.pop() ?? documents;
      continue;
    }
    const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      items.push({ kind: 'alias', start: event.anchorStart - 1, name: anchor ?? '' });
    } else if (event.type === EVENT_ID.SCALAR) {
      const { style, tagStart, tagEnd, valueStart } = event;
      const plain = style === SCALAR_STYLE.PLAIN && (tagStart < 0 || text.slice(tagStart, tagEnd) !== '!!str');
      const quoted = style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED;
      items.push(
        scalar(getScalarValue(text, event), plain, Math.max(0, valueStart - Number(quoted)), anchor, CORE_SCHEMA),
      );
    } else {
      const kind = event.type === EVENT_ID.MAPPING ? 'mapping' : 'list';
      const collection: YamlCollection = { kind, start: event.start, anchor, items: [] };
      items.push(collection);
      outer.push(items);
      items = collection.items;
    }
  }
  return documents;
}

function parseLeniently(source: SourceText, schema: JsYaml.Schema): YamlNode[] {
  const yaml: typeof Yaml = load('yaml');
  const convert = (node: unknown): YamlNode => {
    if (!yaml.isNode(node)) return scalar('', true, 0, undefined, schema);
    const start = node.range?.[0] ?? 0;
    if (yaml.isAlias(node)) return { kind: 'alias', start, name: node.source };
    if (yaml.isScalar(node)) {
      const plain = node.type === 'PLAIN' && !node.tag?.endsWith(':str');
      return scalar(node.source ?? '', plain, start, node.anchor, schema);
    }
    const items = node.items.flatMap((item) => (yaml.isPair(item) ? [item.key, item.value] : [item]));
    return { kind: yaml.isMap(node) ? 'mapping' : 'list', start, anchor: node.anchor, items: items.map(convert) };
  };
  try {
    // Its own check of keys takes quadratic time.
    const documents = yaml.parseAllDocuments(source.text, {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
    });
    const [error] = documents.flatMap((document) => document.errors);
    if (error?.code === 'RESOURCE_EXHAUSTION') throw source.tooDeepAt(error.pos[0]);
    if (error) throw syntaxError(error, source);
    return documents.map(({ contents }) => convert(contents));
  } catch (error) {
    throw error instanceof RangeError ? source.tooDeepAt(0) : error;
  }
}

function syntaxError({ pos, message }: Yaml.YAMLError, source: SourceText): InputError {
  const mistake = COMMON_MISTAKES.find(([pattern]) => pattern.test(source.text));
  if (!mistake) return source.errorAt(pos[0], `This is not valid YAML: ${message}.`, 'Fix the syntax here.');
  const [pattern, cause, remedy] = mistake;
  return source.errorAt(source.text.search(pattern), cause, remedy);
}
