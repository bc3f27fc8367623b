// Working out types is most of the cost, and most code has nothing to do with the library. A statement can only hold
// one of its repositories by naming something that does, so words are enough to rule the rest out.
import ts from 'typescript';
import type { Catalog } from '../catalog.js';
import type { Origins } from '../program/origins.js';
import { nameOf } from './syntax.js';

const WORD = /[\p{ID_Continue}$]+/gu;
const MAY_NAME_A_MODULE = /\b(import|require|from)\b/;
/** Most of a library's text. It names no repository. */
const FILES_WITHOUT_REPOSITORIES = /^src\/lib\/(contracts|data-access|testing\/factories)\/.*\.gen\./;

/** A statement at the top of a file, or one name of an import or export. */
interface Declaration {
  node: ts.Node;
  /** Names, and the name of its file where it is part of what that exports. */
  declares: string[];
}

/**
 * Tells whether a top-level statement may hold a repository, a hook or a document of the library. It errs towards
 * yes: equal names count as one, in whichever file.
 */
export function statementFilter(
  program: ts.Program,
  catalog: Catalog,
  origins: Origins,
): (statement: ts.Node) => boolean {
  const checker = program.getTypeChecker();
  const declarationsByWord = new Map<string, Declaration[]>();
  const words = new Set<string>();
  for (const file of program.getSourceFiles()) {
    const path = origins.inLibrary(file);
    if (path !== undefined) words.add(file.fileName);
    if (path === undefined ? !origins.isOwn(file) : FILES_WITHOUT_REPOSITORIES.test(path)) continue;
    for (const node of file.statements.flatMap(declarationsOf)) {
      const declaration = { node, declares: [...namesDeclaredBy(node), file.fileName] };
      for (const word of new Set(mentionsOf(node, file, checker))) {
        const mentioning = declarationsByWord.get(word);
        if (mentioning) mentioning.push(declaration);
        else declarationsByWord.set(word, [declaration]);
      }
    }
  }

  for (const word of declarationsByWord.keys()) if (catalog.exportsNamed(word).length > 0) words.add(word);
  const reached = new Set<ts.Node>();
  // The set grows during the loop.
  for (const word of words) {
    for (const { node, declares } of declarationsByWord.get(word) ?? []) {
      if (extendsOtherTypes(node)) return () => true;
      reached.add(node);
      for (const name of declares) words.add(name);
    }
  }
  return (statement) => reached.has(statement);
}

function declarationsOf(statement: ts.Statement): readonly ts.Node[] {
  if (ts.isExportDeclaration(statement) && statement.exportClause && ts.isNamedExports(statement.exportClause))
    return statement.exportClause.elements;
  if (!ts.isImportDeclaration(statement)) return [statement];
  const { name, namedBindings } = statement.importClause ?? {};
  const defaultImport = name && statement.importClause ? [statement.importClause] : [];
  if (!namedBindings) return defaultImport;
  return [...defaultImport, ...(ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings])];
}

function namesDeclaredBy(node: ts.Node): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesDeclaredBy);
  if (ts.isExportDeclaration(node)) return node.exportClause ? namesDeclaredBy(node.exportClause) : [];
  // In JavaScript, `exports.orders = …` declares a name.
  if (ts.isExpressionStatement(node)) return /^[\w$.]+(?=\s*=)/.exec(node.getText())?.[0].split('.') ?? [];
  const name = nameOf(node);
  if (!name) return [];
  if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))
    return [...name.elements].flatMap(namesDeclaredBy);
  return ts.isIdentifier(name) || ts.isStringLiteral(name) ? [name.text] : [];
}

/** Its words, those of JSDoc types among them, and the modules that it takes as a whole or by their default. */
function mentionsOf(node: ts.Node, file: ts.SourceFile, checker: ts.TypeChecker): string[] {
  const text = file.text.slice(node.pos, node.end);
  const isSpecifier = ts.isImportSpecifier(node) || ts.isExportSpecifier(node);
  const takesModule = isSpecifier ? /\bdefault\b/.test(text) : node.parent !== file || MAY_NAME_A_MODULE.test(text);
  const modules: string[] = [];
  const visit = (inner: ts.Node): void => {
    const isSpecifierText = ts.isStringLiteralLike(inner) && namesAModule(inner.parent);
    const declaration = isSpecifierText ? checker.getSymbolAtLocation(inner)?.valueDeclaration : undefined;
    if (declaration) modules.push(declaration.getSourceFile().fileName);
    inner.forEachChild(visit);
  };
  if (takesModule) visit(ts.findAncestor(node, ({ parent }) => parent === file) ?? node);
  return [...(text.match(WORD) ?? []), ...modules];
}

function namesAModule(holder: ts.Node): boolean {
  if (ts.isCallExpression(holder)) return /^(import|require)$/.test(holder.expression.getText());
  if (ts.isLiteralTypeNode(holder)) return ts.isImportTypeNode(holder.parent);
  return ts.isImportDeclaration(holder) || ts.isExportDeclaration(holder) || ts.isExternalModuleReference(holder);
}

/** After `interface Window { orders: OrdersRepository }`, any code may have a repository without naming it. */
function extendsOtherTypes(node: ts.Node): boolean {
  const isAugmentation =
    ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.flags & ts.NodeFlags.GlobalAugmentation);
  const file = node.getSourceFile();
  return Boolean(isAugmentation) || (file.isDeclarationFile && !ts.isExternalModule(file));
}
