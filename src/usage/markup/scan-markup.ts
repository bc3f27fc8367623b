import ts from 'typescript';
import { memberOf, readMember } from '../scan/members.js';
import type { Scan } from '../scan/scan.js';
import type { Line } from '../scan/uses.js';
import { markupOf } from './component-files.js';
import { chainsIn, componentSnippets, type Chain, type Snippet } from './expressions.js';

export interface Markup {
  /** The file that the offsets of the snippets count in. */
  path: string;
  text: string;
  snippets: Snippet[];
  /** What a name means in the markup. */
  lookUp(name: string): ts.Symbol | undefined;
}

/** Records what the expressions in markup use, following each name by its TypeScript type. */
export function scanMarkup(scan: Scan, { path, text, snippets, lookUp }: Markup): void {
  const lines = ts.createSourceMapSource(path, text);
  const lineAt = (offset: number): Line => ({ file: path, line: lines.getLineAndCharacterOfPosition(offset).line + 1 });
  for (const chain of snippets.flatMap(chainsIn).map(withoutThis)) {
    const symbol = lookUp(chain.root);
    scan.uses.addAll(scan.types.exportsBehind(symbol), lineAt(chain.offset));
    if (symbol) followChain(scan, scan.checker.getTypeOfSymbol(symbol), chain, lineAt);
    else readUnresolvedChain(scan, chain, lineAt);
  }
}

/** The markup of a Vue, Svelte or Astro file sees what its scripts declare. */
export function scanComponentFile(scan: Scan, scripts: ts.SourceFile): void {
  const text = scan.textOf(scan.path) ?? '';
  const lookUp = (name: string): ts.Symbol | undefined =>
    scan.checker.resolveName(name, scripts, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  scanMarkup(scan, { path: scan.path, text, snippets: componentSnippets(markupOf(text)), lookUp });
}

function withoutThis(chain: Chain): Chain {
  const [first, ...steps] = chain.steps;
  return chain.root === 'this' && first?.kind === 'member' ? { root: first.name, offset: first.offset, steps } : chain;
}

function followChain(scan: Scan, start: ts.Type, chain: Chain, lineAt: (offset: number) => Line): void {
  const { checker, types, uses } = scan;
  let type = start;
  for (const step of chain.steps) {
    const present = checker.getNonNullableType(type);
    let next: ts.Type | undefined;
    if (step.kind === 'member') {
      if (readMember(scan, type, step.name, lineAt(step.offset))) return;
      const member = memberOf(checker, type, step.name);
      next = member ? checker.getTypeOfSymbol(member) : present.getStringIndexType();
    } else if (step.kind === 'call') next = present.getCallSignatures()[0]?.getReturnType();
    else next = present.getNumberIndexType() ?? present.getStringIndexType();

    if (!next)
      return uses.addAll(types.heldBy(type), lineAt(chain.offset), step.kind === 'index' ? 'dynamic-name' : 'escaped');
    type = next;
  }
  // The value goes on to a variable of the template, a pipe or another component.
  uses.addAll(types.heldBy(type), lineAt(chain.offset), 'escaped');
}

/** A template reference such as `#list` may lead to another component's repository: `list.orders.getOrder()`. */
function readUnresolvedChain({ catalog, uses }: Scan, { steps }: Chain, lineAt: (offset: number) => Line): void {
  for (const [index, step] of steps.entries()) {
    if (index > 0 && step.kind === 'member' && steps[index + 1]?.kind === 'call')
      uses.add(catalog.methodsNamed(step.name), lineAt(step.offset), 'unresolved');
  }
}
