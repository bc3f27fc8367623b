import type { Place, Warn } from '../../../base/diagnostic.js';
import { JsonDocument } from '../../../base/json-document.js';
import { pointerKeys } from '../../../base/json.js';
import type { Node } from '../document.js';
import { Identifiers } from './identifiers.js';
import { measure } from './json-scan.js';
import { parseJson } from './json.js';
import { DEEPEST_NESTING, type Parsed, SourceText } from './source-text.js';
import { parseYaml } from './yaml.js';

/** One file of a spec, in JSON or YAML. */
export class SpecFile {
  readonly root: Node;
  /** Absent where the file declares no `$id` and no anchor. */
  readonly identifiers?: Identifiers;
  readonly placeOf: (pointer: string) => Place;

  constructor(path: string, text: string, warn: Warn) {
    const source = new SourceText(path, text, warn);
    const parsed = parse(source);
    this.root = { value: parsed.value, file: path, pointer: '' };
    this.identifiers = identifiersOf(this.root, text);
    this.placeOf = (pointer) => ({ ...source.placeAt(parsed.offsetOf(pointerKeys(pointer))), pointer });
  }
}

/** The file with other content. */
export function withContent(file: SpecFile, content: Pick<Node, 'value'> & Pick<SpecFile, 'placeOf'>): SpecFile {
  const root = { ...file.root, value: content.value };
  return {
    root,
    identifiers: identifiersOf(root, JSON.stringify(root.value)),
    placeOf: (pointer) => content.placeOf(pointer),
  };
}

function identifiersOf(root: Node, text: string): Identifiers | undefined {
  return /\$(?:id|anchor|dynamicAnchor|self)["']?\s*:/.test(text) ? new Identifiers(root) : undefined;
}

function parse(source: SourceText): Parsed {
  if (source.text.trim() === '')
    throw source.errorAt(0, 'The file is empty.', 'Put the document in it, as JSON or YAML.');
  if (!/^\s*([{[]|\/[/*])/.test(source.text)) return parseYaml(source);
  const parsed = parseJson(source);
  if (parsed) return parsed;
  // YAML's flow style starts the same way.
  if (/\.ya?ml$/i.test(source.file)) return parseYaml(source);
  const { tooDeepAt } = measure(source.text, DEEPEST_NESTING);
  if (tooDeepAt !== undefined) throw source.tooDeepAt(tooDeepAt);
  // Only the slower parser can say what is wrong, and it throws if anything is.
  const document = new JsonDocument(source.text, source.file);
  return { value: document.value, offsetOf: () => 0 };
}
