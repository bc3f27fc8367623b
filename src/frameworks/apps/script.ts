import ts from 'typescript';
import { lineEndOf } from '../../base/decode.js';
import type { FileSystem } from '../../base/file-system.js';
import { stringLiteral } from '../../emit/code/escape.js';
import { NameScope } from '../../model/names.js';

/** A source file of the user's, edited by insertions alone, so that all else in it stays as it is. */
export class Script {
  private readonly file: ts.SourceFile;
  private readonly insertions: { at: number; text: string }[] = [];
  private readonly nodes: ts.Node[] = [];
  private readonly names: NameScope;

  constructor(
    readonly path: string,
    private readonly text: string,
  ) {
    this.file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const collect = (node: ts.Node): void => {
      this.nodes.push(node);
      node.forEachChild(collect);
    };
    collect(this.file);
    this.names = new NameScope(this.all(ts.isIdentifier).map((identifier) => identifier.text));
  }

  all<Found extends ts.Node>(is: (node: ts.Node) => node is Found): Found[] {
    return this.nodes.filter(is);
  }

  /** Whether it imports this name from there, under any alias. */
  imports(name: string, from: string): boolean {
    return this.all(ts.isImportSpecifier).some((specifier) => {
      const { moduleSpecifier } = specifier.parent.parent.parent;
      const isFromThere = ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === from;
      return isFromThere && (specifier.propertyName ?? specifier.name).text === name;
    });
  }

  /** `name`, or `otherwise` where the file uses that already, as it does for a second library. */
  freeName(name: string, otherwise: string): string {
    const isUsed = this.all(ts.isIdentifier).some((identifier) => identifier.text === name);
    return this.names.claim(isUsed ? otherwise : name);
  }

  /** Gives the name to write. */
  addImport(name: string, from: string, alias: string): string {
    const local = this.freeName(name, alias);
    this.addAfterImports(`import { ${local === name ? name : `${name} as ${local}`} } from ${stringLiteral(from)};`);
    return local;
  }

  addAfterImports(statement: string): void {
    const last = this.file.statements.findLast(ts.isImportDeclaration) ?? this.file.statements.findLast(isDirective);
    if (!last) return this.insert(this.file.statements[0]?.getFullStart() ?? 0, `${statement}\n`);
    const end = ts.getTrailingCommentRanges(this.text, last.end)?.at(-1)?.end ?? last.end;
    this.insert(end, `\n${statement}`);
  }

  /** Adds a last item to a list or an object, on a line of its own where the others have theirs. */
  append(list: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression, item: string): void {
    const last = (ts.isArrayLiteralExpression(list) ? list.elements : list.properties).at(-1);
    if (!last) return this.insert(list.getStart() + 1, item);
    const indent = /\n[ \t]*$/.exec(this.text.slice(last.getFullStart(), last.getStart()))?.[0];
    this.insert(last.end, `,${indent ?? ' '}${item}`);
  }

  wrap(node: ts.Node, before: string, after: string): void {
    this.insert(node.getStart(), before);
    this.insert(node.end, after);
  }

  save(files: FileSystem): void {
    const lineEnd = lineEndOf(this.text);
    const edited = this.insertions
      .toSorted((a, b) => a.at - b.at)
      .reduceRight(
        (whole, { at, text }) => whole.slice(0, at) + text.replaceAll('\n', lineEnd) + whole.slice(at),
        this.text,
      );
    files.write(this.path, edited);
  }

  private insert(at: number, text: string): void {
    this.insertions.push({ at, text });
  }
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** The name that a call is made by: `render` for `root.render(...)`. */
export function calleeOf({ expression }: ts.CallExpression): string {
  return (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText();
}
