import type { Place, Warn } from '../../../base/diagnostic.js';
import { JsonDocument } from '../../../base/json-document.js';
import { pointerKeys } from '../../../base/json.js';
import type { Node } from '../document.js';
import { Identifiers } from './identifiers.js';
import { survey } from './json-scan.js';
import { parseJson } from './json.js';
import { DEEPEST_NESTING, type Parsed, SourceText } from './source-text.js';
import { parseYaml } from './yaml.js';

/** One file of a spec, in JSON or YAML. */
export class SpecFile {
  readonly root: Node;
  /** Absent where the file declares no `$id` and no anchor. */
  readonly identifiers?: Identifiers;
  private readonly source: SourceText;
  private readonly parsed: Parsed;

  constructor(path: string, text: string, warn: Warn) {
    this.source = new SourceText(path, text, warn);
    this.parsed = parse(this.source);
    this.root = { value: this.parsed.value, file: path, pointer: '' };
    if (/\$(?:id|anchor|dynamicAnchor|self)["']?\s*:/.test(text)) this.identifiers = new Identifiers(this.root);
  }

  placeOf(pointer: string): Place {
    return { ...this.source.placeAt(this.parsed.offsetOf(pointerKeys(pointer))), pointer };
  }
}

function parse(source: SourceText): Parsed {
  if (source.text.trim() === '') throw source.errorAt(0, 'The file is empty.', 'Put the spec in it, as JSON or YAML.');
  if (!/^\s*([{[]|\/[/*])/.test(source.text)) return parseYaml(source);
  const parsed = parseJson(source);
  if (parsed) return parsed;
  // YAML's flow style starts the same way.
  if (/\.ya?ml$/i.test(source.file)) return parseYaml(source);
  const { tooDeepAt } = survey(source.text, DEEPEST_NESTING);
  if (tooDeepAt !== undefined) throw source.tooDeepAt(tooDeepAt);
  // Only the slower parser can say what is wrong, and it throws if anything is.
  const document = new JsonDocument(source.text, source.file);
  return { value: document.value, offsetOf: () => 0 };
}
