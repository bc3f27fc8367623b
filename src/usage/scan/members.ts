import ts from 'typescript';
import type { Uncertainty } from '../call-site.js';
import type { RepositoryEntry } from '../catalog.js';
import type { Scan } from './scan.js';
import type { Line } from './uses.js';

/** The member through which a repository's operations can be called without its methods. */
export const OPERATIONS_MEMBER = '$operations';

/** Records what reading a member of a value uses, and tells whether that is anything. */
export function readMember(scan: Scan, receiver: ts.Type, name: string, at: Line, uncertain?: Uncertainty): boolean {
  const { checker, catalog, types, uses } = scan;
  if (types.isUnresolved(receiver)) {
    uses.add(catalog.methodsNamed(name), at, 'unresolved');
    uses.addAll(catalog.exportsNamed(name), at, 'unresolved');
    return false;
  }
  const member = memberOf(checker, receiver, name);
  const repositories = [...types.repositoriesOf(receiver), ...types.ownersOf(member)];
  if (name === OPERATIONS_MEMBER) uses.addAll(repositories, at, 'escaped');
  const methods = [
    ...repositories.flatMap((repository) => catalog.methodOf(repository, name)),
    ...types.exportsBehind(member).flatMap((each) => each.methods),
  ];
  uses.add(methods, at, uncertain);
  if (member && catalog.methodsNamed(name).length > 0) uses.addPossibleInterfaceCall(member, at);
  return methods.length > 0;
}

export function memberOf(checker: ts.TypeChecker, receiver: ts.Type, name: string): ts.Symbol | undefined {
  return checker.getApparentType(checker.getNonNullableType(receiver)).getProperty(name);
}

/** Records what `receiver[key]` uses. */
export function readComputedMember(scan: Scan, receiver: ts.Type, key: ts.Expression): void {
  const { checker, types, uses } = scan;
  const at = scan.lineOf(key);
  const names = namesOf(checker, key);
  for (const name of names ?? []) readMember(scan, receiver, name, at, uncertaintyOf(names));
  if (names) return;
  // An item of a list or a record keeps its type, and is followed from there.
  const present = checker.getApparentType(checker.getNonNullableType(receiver));
  const isCollection = types.repositoriesOf(present).length === 0 && checker.getIndexInfosOfType(present).length > 0;
  if (!isCollection) uses.addAll(types.heldBy(receiver), at, 'dynamic-name');
}

/** Records what the name in `items(orders, name)` uses. */
export function readMethodName(scan: Scan, repositories: readonly RepositoryEntry[], name: ts.Expression): void {
  const { checker, catalog, uses } = scan;
  const at = scan.lineOf(name);
  const names = namesOf(checker, name);
  if (!names) return uses.addAll(repositories, at, 'dynamic-name');
  const methods = repositories.flatMap((repository) => names.flatMap((each) => catalog.methodOf(repository, each)));
  uses.add(methods, at, uncertaintyOf(names));
}

/** The names that an expression can give, where its type lists them. A cast proves nothing, so it is skipped. */
function namesOf(checker: ts.TypeChecker, expression: ts.Expression): string[] | undefined {
  if (ts.isAssertionExpression(expression) || ts.isParenthesizedExpression(expression))
    return namesOf(checker, expression.expression);
  if (ts.isStringLiteralLike(expression)) return [expression.text];
  const given = checker.getTypeAtLocation(expression);
  const type = checker.getNonNullableType(checker.getBaseConstraintOfType(given) ?? given);
  const members = type.isUnion() ? type.types : [type];
  return members.every((member) => member.isStringLiteral()) ? members.map(({ value }) => value) : undefined;
}

function uncertaintyOf(names: string[] | undefined): Uncertainty | undefined {
  return names?.length === 1 ? undefined : 'dynamic-name';
}
