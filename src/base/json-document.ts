import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { positionAt } from './decode.js';
import { InputError, type Diagnostic, type Place } from './diagnostic.js';
import { pointerTo } from './json.js';

export type JsonPath = readonly (string | number)[];

const SYNTAX_FAULTS: Record<string, [cause: string, remedy: string]> = {
  InvalidSymbol: ['This is not JSON.', 'Remove it or, if it is a key or a string, put it in straight double quotes.'],
  PropertyNameExpected: ['A key is missing.', 'Write it in double quotes, or remove the extra comma.'],
  ValueExpected: ['A value is missing.', 'Add it, or remove the extra comma.'],
  ColonExpected: ['A colon is missing.', 'Add it after the key.'],
  CommaExpected: ['A comma is missing.', 'Add it before this entry.'],
  CloseBraceExpected: ['An object is not closed.', 'Add the missing "}".'],
  CloseBracketExpected: ['A list is not closed.', 'Add the missing "]".'],
  EndOfFileExpected: ['The text goes on after the document has ended.', 'Remove it, or the extra bracket before it.'],
  UnexpectedEndOfComment: ['A comment is not closed.', 'Add the missing "*/".'],
  UnexpectedEndOfString: ['A string is not closed.', 'Add the missing double quote.'],
  InvalidEscapeCharacter: ['A backslash starts an escape that JSON does not have.', 'Write "/" in paths, or "\\\\".'],
};

/** JSON as people write it, with comments and trailing commas, that knows where each value is. */
export class JsonDocument {
  /** Its objects have no prototype, so that every key is ordinary data. */
  readonly value: unknown;
  private readonly tree: Node;

  constructor(
    private readonly text: string,
    readonly file: string,
  ) {
    const conflict = text.search(/^<{7} /m);
    if (conflict !== -1) this.fail(conflict, 'The file has a merge conflict.', 'Resolve it.');
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error || !tree) {
      const fault = error && SYNTAX_FAULTS[printParseErrorCode(error.error)];
      const [cause, remedy] = fault ?? ['This is not a valid JSON value.', 'Correct it.'];
      this.fail(error?.offset ?? 0, cause, remedy);
    }
    this.tree = tree;
    this.value = getNodeValue(tree);
  }

  /** Where a value stands or, if it is absent, the nearest one around it. */
  placeOf(path: JsonPath, part: 'key' | 'value' = 'value'): Place {
    let node: Node | undefined;
    for (let length = path.length; !node; length--) node = findNodeAtLocation(this.tree, path.slice(0, length));
    const offset = part === 'key' && node.parent?.type === 'property' ? node.parent.offset : node.offset;
    return { file: this.file, ...positionAt(this.text, offset), pointer: pointerTo('', ...path) };
  }

  /** JSON lets the last of two equal keys win, which hides a bad merge. */
  repeatedKeys(node: Node = this.tree): Diagnostic[] {
    const seen = new Set<unknown>();
    return (node.children ?? []).flatMap((child) => {
      const key: unknown = child.type === 'property' ? child.children?.[0]?.value : child;
      if (seen.has(key)) {
        const place = { file: this.file, ...positionAt(this.text, child.offset) };
        return [{ ...place, cause: `The key ${JSON.stringify(key)} is given twice.`, remedy: 'Keep one of them.' }];
      }
      seen.add(key);
      return this.repeatedKeys(child);
    });
  }

  private fail(offset: number, cause: string, remedy: string): never {
    throw new InputError({ file: this.file, ...positionAt(this.text, offset), cause, remedy });
  }
}
