// A repository can be followed for as long as its type is known. This finds the places where that ends.
import ts from 'typescript';
import { followConversion, isOpaque } from './conversions.js';
import { followInjection } from './injection.js';
import type { Scan } from './scan.js';
import { calleeName, enclosingValuesOf, isChoice } from './syntax.js';

type Call = ts.CallExpression | ts.NewExpression | ts.JsxOpeningLikeElement;

/** They take any value, and call none of its methods. */
const TEST_HELPERS = /^(expect|spyOn|mocked|toBe|toBeInstanceOf)$/;
const HOOKS_WITH_DEPENDENCIES = /^use(Effect|LayoutEffect|InsertionEffect|Memo|Callback|ImperativeHandle)$/;

/** Records what is lost of a value where it is passed, assigned, returned or cast. */
export function followValue(scan: Scan, value: ts.Expression): void {
  const { checker, types, uses } = scan;
  const type = checker.getTypeAtLocation(value);
  followArguments(scan, value, type);
  const held = types.heldBy(type);
  if (held.size === 0) return;

  const enclosing = enclosingValuesOf(value);
  const outermost = enclosing.at(-1) ?? value;
  const call = callTaking(outermost);
  if ((call && callsOnlyKnownMethods(scan, call, outermost)) || followInjection(scan, type, enclosing)) return;

  const at = scan.lineOf(value);
  if (call && followGenericCall(scan, call, outermost, value)) return;
  for (const outer of enclosing) {
    const isMixedWithAny = isChoice(outer) && isOpaque(checker, checker.getTypeAtLocation(outer));
    if (isMixedWithAny || ts.isThrowStatement(outer.parent)) return uses.addAll(held, at, 'escaped');
  }
  for (const outer of enclosing.filter(ts.isExpression)) {
    const target = checker.getContextualType(outer);
    if (!target) continue;
    if (outer === value) return followConversion(scan, type, target, at);
    // A spread has no type of its own to go by.
    return followConversion(scan, isOpaque(checker, target) ? type : checker.getTypeAtLocation(outer), target, at);
  }
}

/** A callback may declare a parameter more loosely than the repository that it is called with. */
export function followArguments(scan: Scan, callback: ts.Expression, type: ts.Type): void {
  const { checker } = scan;
  const [signature] = type.getCallSignatures();
  if (!signature || signature.parameters.length === 0) return;
  const [expected] = checker.getContextualType(callback)?.getNonNullableType().getCallSignatures() ?? [];
  for (const [index, given] of expected?.parameters.entries() ?? []) {
    const declared = signature.parameters[index];
    if (declared)
      followConversion(scan, checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(declared), scan.lineOf(callback));
  }
}

function callTaking(argument: ts.Node): Call | undefined {
  const { parent } = argument;
  if (ts.isJsxOpeningLikeElement(parent)) return parent;
  const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
  return isCall && parent.expression !== argument ? parent : undefined;
}

/** The library's own functions call only the method that they are told to, which is recorded with that name. */
function callsOnlyKnownMethods(scan: Scan, call: Call, argument: ts.Node): boolean {
  const { checker, types } = scan;
  if (ts.isCallExpression(call)) {
    const name = calleeName(call);
    if (TEST_HELPERS.test(name) || (HOOKS_WITH_DEPENDENCIES.test(name) && ts.isArrayLiteralExpression(argument)))
      return true;
    // In `orders.getOrder.bind(orders)` the repository only becomes its own method's `this`.
    if (/^(bind|call|apply)$/.test(name) && call.arguments[0] === argument && isMethodBound(scan, call)) return true;
  }
  const declaration = checker.getResolvedSignature(call)?.declaration;
  return declaration !== undefined && types.origins.isGenerated(declaration.getSourceFile());
}

function isMethodBound({ checker, types }: Scan, { expression }: ts.CallExpression): boolean {
  const method = ts.isPropertyAccessExpression(expression) ? expression.expression : undefined;
  return method !== undefined && types.ownersOf(checker.getSymbolAtLocation(method)).length > 0;
}

/** A type parameter keeps the type for the caller, and hides it from the function. Tells whether that settles it. */
function followGenericCall(scan: Scan, call: Call, argument: ts.Node, value: ts.Expression): boolean {
  const { checker, types } = scan;
  const signature = checker.getResolvedSignature(call);
  const declaration = signature?.declaration;
  if (!signature || !declaration || ts.isJSDocSignature(declaration)) return false;
  const index = ts.isJsxOpeningLikeElement(call) ? 0 : (call.arguments?.findIndex((each) => each === argument) ?? 0);
  const last = declaration.parameters.at(-1);
  const parameter = declaration.parameters[index] ?? (last?.dotDotDotToken && last);
  if (!parameter) return false;
  const whole = checker.getTypeAtLocation(parameter);
  const declared = parameter.dotDotDotToken ? (whole.getNumberIndexType() ?? whole) : whole;

  if (types.origins.isOwn(declaration.getSourceFile())) {
    const isGeneric = checker.getSignatureFromDeclaration(declaration)?.typeParameters !== undefined;
    const isInGenericClass = ts.isClassLike(declaration.parent) && declaration.parent.typeParameters !== undefined;
    if (!isGeneric && !isInGenericClass) return false;
    followConversion(scan, checker.getTypeAtLocation(argument), declared, scan.lineOf(value));
    return true;
  }
  // A package's function that gives the value back, such as `useState` or `signal`, is trusted to only store it.
  const isTakenAsAnything = declared.isTypeParameter() && declared.symbol.declarations?.[0]?.parent === declaration;
  if (!isTakenAsAnything || argument !== value || types.heldBy(signature.getReturnType()).size > 0) return false;
  scan.uses.addAll(types.heldBy(checker.getTypeAtLocation(value)), scan.lineOf(value), 'escaped');
  return true;
}
