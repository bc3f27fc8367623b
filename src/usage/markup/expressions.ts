import { blank } from './component-files.js';

/** Code inside markup. */
export interface Snippet {
  code: string;
  /** Where it begins in the markup. */
  offset: number;
}

/** A name and what follows it, as in `facade.orders()?.getOrder(id)`. */
export interface Chain {
  root: string;
  offset: number;
  steps: Step[];
}

export type Step = { kind: 'member'; name: string; offset: number } | { kind: 'call' } | { kind: 'index' };

const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const STRING = String.raw`'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"`;
/** Captures a name that follows no dot. Strings are matched so that the names in them are skipped. */
const STRING_OR_ROOT = new RegExp(String.raw`${STRING}|(?<![\p{ID_Continue}$]|(?<!\.)\.\s*)(${NAME})`, 'gu');
/** `.name` or `?.name`, `['name']`, or the opening bracket of a call or an index. */
const STEP = new RegExp(String.raw`\s*!?\s*(?:\??\.\s*(${NAME})|(?:\?\.)?(?:\[\s*(${STRING})\s*\]|([[(])))`, 'uy');
const STRING_OR_BRACKET = new RegExp(String.raw`${STRING}|[()[\]{}]`, 'g');

/** An attribute that binds, in Angular or Vue, with its value. */
const BINDING = /(?<=\s)(?:[[(*:@#]|bind-|bindon-|on-|v-)[^\s="'<>]*\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/dg;
/** Bindings, interpolations, `@let` and ICU messages. */
const ANGULAR_CODE = [
  BINDING,
  /\{\{([^]*?)\}\}/dg,
  /@let\s+[\w$]+\s*=((?:'[^']*'|"[^"]*"|[^;])*)/dg,
  /\{([^{},]+),\s*(?:plural|select|selectordinal)\s*,/dg,
];
const ANGULAR_BLOCK = /@(?:if|else\s+if|for|switch|case|defer)\s*\(/g;

export function angularSnippets(template: string): Snippet[] {
  const markup = withoutComments(template);
  return [...ANGULAR_CODE.flatMap((pattern) => captured(markup, pattern)), ...bracketed(markup, ANGULAR_BLOCK)];
}

/** Vue binds by attributes and double braces; Svelte and Astro by single ones. */
export function componentSnippets(text: string): Snippet[] {
  const markup = withoutComments(text);
  return [...captured(markup, BINDING), ...bracketed(markup, /\{/g)];
}

export function chainsIn({ code, offset }: Snippet): Chain[] {
  return [...code.matchAll(STRING_OR_ROOT)].flatMap(({ 1: root, index }) => {
    if (root === undefined) return [];
    const end = index + root.length;
    const isKey = /^\s*:/.test(code.slice(end)) && /[{,]\s*$/.test(code.slice(0, index));
    return isKey ? [] : [{ root, offset: offset + index, steps: stepsAt(code, end, offset) }];
  });
}

function stepsAt(code: string, start: number, offset: number): Step[] {
  const steps: Step[] = [];
  let position = start;
  while (true) {
    STEP.lastIndex = position;
    const [, member, quoted, bracket] = STEP.exec(code) ?? [];
    const name = member ?? quoted?.slice(1, -1);
    if (name === undefined && bracket === undefined) return steps;
    position = STEP.lastIndex;
    if (name !== undefined) steps.push({ kind: 'member', name, offset: offset + position - 1 });
    else {
      steps.push({ kind: bracket === '(' ? 'call' : 'index' });
      position = closingBracket(code, position) + 1;
    }
  }
}

function withoutComments(markup: string): string {
  return markup.replace(/<!--[^]*?-->/g, blank);
}

function captured(markup: string, pattern: RegExp): Snippet[] {
  return [...markup.matchAll(pattern)].flatMap(({ indices }) => {
    const range = indices?.slice(1).find((each) => each !== undefined);
    return range ? [{ code: markup.slice(...range), offset: range[0] }] : [];
  });
}

/** @param opening Ends with the opening bracket. */
function bracketed(markup: string, opening: RegExp): Snippet[] {
  return [...markup.matchAll(opening)].map(({ 0: start, index }) => {
    const offset = index + start.length;
    return { code: markup.slice(offset, closingBracket(markup, offset)), offset };
  });
}

/** Of the bracket that was opened just before `start`. */
function closingBracket(text: string, start: number): number {
  STRING_OR_BRACKET.lastIndex = start;
  let depth = 1;
  for (let match = STRING_OR_BRACKET.exec(text); match; match = STRING_OR_BRACKET.exec(text)) {
    if ('([{'.includes(match[0])) depth++;
    if (')]}'.includes(match[0])) depth--;
    if (depth === 0) return match.index;
  }
  return text.length;
}
