import ts from 'typescript';

const { AmpersandAmpersandToken, BarBarToken, CommaToken, QuestionQuestionToken } = ts.SyntaxKind;

/** An expression, then each node around it that passes its value on: a literal, a branch, a function that returns it. */
export function enclosingValuesOf(expression: ts.Expression): [ts.Expression, ...ts.Node[]] {
  const enclosing: [ts.Expression, ...ts.Node[]] = [expression];
  for (let next = enclosingValueOf(expression); next; next = enclosingValueOf(next)) enclosing.push(next);
  return enclosing;
}

function enclosingValueOf(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isArrayLiteralExpression(parent)) return parent;
  if (ts.isSpreadElement(parent) || ts.isObjectLiteralExpression(parent) || ts.isJsxExpression(parent)) return parent;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node ? parent.parent : undefined;
  if (ts.isShorthandPropertyAssignment(parent) || ts.isSpreadAssignment(parent)) return parent.parent;
  if (ts.isJsxAttribute(parent) || ts.isJsxSpreadAttribute(parent)) return parent.parent;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    if (kind === BarBarToken || kind === QuestionQuestionToken) return parent;
    return parent.right === node && (kind === AmpersandAmpersandToken || kind === CommaToken) ? parent : undefined;
  }
  if (ts.isArrowFunction(parent)) return parent.body === node ? parent : undefined;
  const isResult = ts.isReturnStatement(parent) || ts.isYieldExpression(parent);
  return isResult ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
}

/** Whether the value of an expression may be given another type where it stands. */
export function mayChangeType(expression: ts.Expression): boolean {
  const enclosing = enclosingValuesOf(expression);
  if (enclosing.some((each, index) => index > 0 && ((ts.isFunctionLike(each) && each.type) || isChoice(each))))
    return true;
  if (enclosing.some((each) => ts.isObjectLiteralExpression(each) && propertyOf(each, 'provide'))) return true;
  const outermost = enclosing.at(-1) ?? expression;
  const { parent } = outermost;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) return parent.expression !== outermost;
  if (ts.isBinaryExpression(parent)) return parent.right === outermost && isAssignment(parent);
  if (ts.isTemplateSpan(parent)) return ts.isTaggedTemplateExpression(parent.parent.parent);
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent))
    return parent.initializer === outermost && (parent.type ?? ts.getJSDocType(parent)) !== undefined;
  if (ts.isAssertionExpression(parent)) return !ts.isConstTypeReference(parent.type);
  return ts.isJsxAttributes(outermost) || ts.isJsxExpression(outermost) || ts.isThrowStatement(parent);
}

/** A conditional, `??` or `||`, which has the type `any` as soon as one side has. */
export function isChoice(node: ts.Node): boolean {
  return ts.isConditionalExpression(node) || ts.isBinaryExpression(node);
}

function isAssignment({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The last name of what is called: `spyOn` in `jest.spyOn(…)`. */
export function calleeName({ expression }: ts.CallExpression | ts.NewExpression): string {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isIdentifier(name) ? name.text : '';
}

export function isNameOf(parent: ts.Node, child: ts.Node): boolean {
  return 'name' in parent && parent.name === child;
}

/** The name or the binding pattern of a declaration of any kind. */
export function nameOf(node: ts.Node): ts.Node | undefined {
  return node.forEachChild((child) => (isNameOf(node, child) ? child : undefined));
}

export function keyOf({ name }: ts.ObjectLiteralElementLike): string | undefined {
  const key = name && ts.isComputedPropertyName(name) ? name.expression : name;
  return key && (ts.isIdentifier(key) || ts.isStringLiteral(key)) ? key.text : undefined;
}

export function propertyOf(object: ts.ObjectLiteralExpression, key: string): ts.Expression | undefined {
  const property = object.properties.find((each) => keyOf(each) === key);
  if (property && ts.isShorthandPropertyAssignment(property)) return property.name;
  return property && ts.isPropertyAssignment(property) ? property.initializer : undefined;
}
