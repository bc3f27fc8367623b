import ts from 'typescript';
import { scanAngularComponent } from '../markup/angular.js';
import { followArguments, followValue } from './escapes.js';
import { instanceTypeOf, isClassValue } from './library-types.js';
import { OPERATIONS_MEMBER, readComputedMember, readMember, readMethodName } from './members.js';
import type { Scan } from './scan.js';
import { isNameOf, mayChangeType } from './syntax.js';

/** What the runtime's functions call the parameter that names a method. */
const METHOD_PARAMETER = 'method';

/** Records every use of the library in a file. */
export function scanScript(scan: Scan, file: ts.SourceFile): void {
  for (const statement of file.statements) scanStatement(scan, statement, scan.mayReachLibrary(statement));
}

/** A statement that cannot hold a repository may still call one through an interface, so its members are read. */
function scanStatement(scan: Scan, statement: ts.Statement, mayReachLibrary: boolean): void {
  const visit = (node: ts.Node): void => {
    // Types call nothing. What a class extends is an expression, though it counts as a type.
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) return;
    if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) return readSpecifier(scan, node);
    if (ts.isIdentifier(node) && !isReference(node)) return;

    if (ts.isPropertyAccessExpression(node)) readProperty(scan, node.expression, node.name);
    else if (ts.isElementAccessExpression(node))
      readComputedMember(scan, scan.checker.getTypeAtLocation(node.expression), node.argumentExpression);
    else if (ts.isObjectBindingPattern(node)) readBindings(scan, node);
    else if (ts.isClassDeclaration(node)) scanAngularComponent(scan, node);
    if (mayReachLibrary) readValue(scan, node);
    node.forEachChild(visit);
  };
  visit(statement);
}

function readValue(scan: Scan, node: ts.Node): void {
  if (ts.isIdentifier(node)) readReference(scan, node);
  else if (ts.isCallExpression(node)) readRuntimeCall(scan, node);

  if (isValue(node) && mayChangeType(node)) followValue(scan, node);
  else if (isCallbackWithTypes(node) && mayChangeType(node))
    followArguments(scan, node, scan.checker.getTypeAtLocation(node));
}

/** An expression that may give a repository, and does not merely carry another expression's value. */
function isValue(node: ts.Node): node is ts.Expression {
  switch (node.kind) {
    case ts.SyntaxKind.Identifier:
    case ts.SyntaxKind.ThisKeyword:
    case ts.SyntaxKind.PropertyAccessExpression:
    case ts.SyntaxKind.ElementAccessExpression:
    case ts.SyntaxKind.CallExpression:
    case ts.SyntaxKind.NewExpression:
    case ts.SyntaxKind.AwaitExpression:
    case ts.SyntaxKind.NonNullExpression:
    case ts.SyntaxKind.AsExpression:
    case ts.SyntaxKind.TypeAssertionExpression:
    case ts.SyntaxKind.SatisfiesExpression:
    case ts.SyntaxKind.ClassExpression:
      return true;
    default:
      return ts.isBinaryExpression(node) && ts.isIdentifier(node.left) && isAssigning(node);
  }
}

function isAssigning({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.EqualsToken || kind === ts.SyntaxKind.QuestionQuestionEqualsToken;
}

function isCallbackWithTypes(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) && node.parameters.some(({ type }) => type);
}

/** Whether a name refers to something, and does not declare it, name a member or only pass it on as an export. */
function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportAssignment(parent) || (ts.isBindingElement(parent) && parent.propertyName === node)) return false;
  return !isNameOf(parent, node);
}

function readReference({ checker, types, uses, lineOf }: Scan, name: ts.Identifier): void {
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const exports = types.exportsBehind(symbol);
  if (exports.length > 0) uses.addAll(exports, lineOf(name));
}

/** One of the library's names may come through an alias that only a bundler knows. */
function readSpecifier(scan: Scan, node: ts.ImportSpecifier | ts.ExportSpecifier): void {
  const { checker, catalog, types, uses, methodsWithUnknownExports } = scan;
  const named = catalog.exportsNamed((node.propertyName ?? node.name).text);
  if (named.length === 0 && methodsWithUnknownExports.length === 0) return;
  const symbol = checker.getSymbolAtLocation(node.name);
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias) || !checker.isUnknownSymbol(checker.getAliasedSymbol(symbol)))
    return;
  uses.addAll(named, scan.lineOf(node), 'unresolved');

  const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
  const from = moduleSpecifier && checker.getSymbolAtLocation(moduleSpecifier)?.valueDeclaration?.getSourceFile();
  if (from && types.origins.inLibrary(from) !== undefined && !ts.isTypeOnlyImportOrExportDeclaration(node))
    uses.add(methodsWithUnknownExports, scan.lineOf(node), 'unresolved');
}

/** Working out a type costs far more than looking a name up, so the name comes first. */
function readProperty(scan: Scan, receiver: ts.Node, name: ts.MemberName | ts.StringLiteralLike): void {
  const { catalog } = scan;
  const { text } = name;
  const isKnown = catalog.methodsNamed(text).length > 0 || catalog.exportsNamed(text).length > 0;
  if (isKnown || text === OPERATIONS_MEMBER || scan.renamedExports.has(text))
    readMember(scan, scan.checker.getTypeAtLocation(receiver), text, scan.lineOf(name));
}

function readBindings(scan: Scan, pattern: ts.ObjectBindingPattern): void {
  const { checker, types, uses } = scan;
  for (const element of pattern.elements) {
    const key = element.propertyName ?? element.name;
    if (element.dotDotDotToken)
      uses.addAll(types.repositoriesOf(checker.getTypeAtLocation(pattern)), scan.lineOf(element), 'escaped');
    else if (ts.isComputedPropertyName(key))
      readComputedMember(scan, checker.getTypeAtLocation(pattern), key.expression);
    else if (ts.isIdentifier(key) || ts.isStringLiteralLike(key)) readProperty(scan, pattern, key);
  }
}

/** `items(orders, 'listOrders')` and its like, `this.$call('getOrder')` and `cache.update('getOrder')`. */
function readRuntimeCall(scan: Scan, call: ts.CallExpression): void {
  const { checker, types, uses } = scan;
  if (call.arguments.length === 0) return;
  const declaration = checker
    .getTypeAtLocation(call.expression)
    .getNonNullableType()
    .getCallSignatures()[0]?.declaration;
  if (!declaration || !types.origins.isGenerated(declaration.getSourceFile())) return;
  const index = declaration.parameters.findIndex(({ name }) => ts.isIdentifier(name) && name.text === METHOD_PARAMETER);
  if (index === -1) return;

  const spread = call.arguments.slice(0, index + 1).find(ts.isSpreadElement);
  if (spread) {
    const given = call.arguments.map((each) => (ts.isSpreadElement(each) ? each.expression : each));
    for (const each of given)
      uses.addAll(types.heldBy(checker.getTypeAtLocation(each)), scan.lineOf(spread), 'dynamic-name');
    return;
  }
  const receiver = ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  // The repository is the argument before the name, or else what the function is called on.
  const holder = index > 0 ? call.arguments[index - 1] : receiver;
  const name = call.arguments[index];
  if (!holder || !name) return;
  const type = checker.getTypeAtLocation(holder);
  const candidates = [isClassValue(type) ? instanceTypeOf(type, checker) : type, ...types.typeArgumentsOf(type)];
  const repositories = candidates.flatMap((each) => types.repositoriesOf(each));
  readMethodName(scan, repositories, name);
}
