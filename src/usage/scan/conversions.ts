import ts from 'typescript';
import type { RepositoryEntry } from '../catalog.js';
import { instanceTypeOf, isClassValue, isObjectType } from './library-types.js';
import { OPERATIONS_MEMBER } from './members.js';
import type { Scan } from './scan.js';
import type { Line } from './uses.js';

/** A repository that lies deeper in a value than this counts as escaped. */
const MAX_COMPARISON_DEPTH = 8;

/** Records what can no longer be followed once a value of one type is known by another. */
export function followConversion(scan: Scan, source: ts.Type, given: ts.Type, at: Line, depth = 0): void {
  const { checker, types, uses } = scan;
  const held = types.heldBy(source);
  if (held.size === 0) return;
  const isGeneric = (given.flags & ts.TypeFlags.Instantiable) !== 0;
  const target = isGeneric ? (checker.getBaseConstraintOfType(given) ?? checker.getUnknownType()) : given;
  const kept = types.heldBy(target);
  const lost = [...held].filter((exported) => !kept.has(exported));
  if (lost.length === 0) return;
  if (depth === MAX_COMPARISON_DEPTH || isOpaque(checker, target)) return uses.addAll(lost, at, 'escaped');

  const below = (inner: ts.Type, innerTarget: ts.Type): void =>
    followConversion(scan, inner, innerTarget, at, depth + 1);
  if (source.isUnion()) return source.types.forEach((member) => below(member, target));
  if (target.isUnion()) return target.types.forEach((member) => below(source, member));
  if (!isObjectType(target) && !target.isIntersection()) return;

  const repositories = types.repositoriesOf(source);
  if (repositories.length > 0) return followIntoInterface(scan, repositories, target, at);
  for (const [inner, innerTarget] of pairsInside(scan, source, target, at)) below(inner, innerTarget);
}

/** Whether a type says nothing of a value's members. */
export function isOpaque(checker: ts.TypeChecker, type: ts.Type): boolean {
  if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) return true;
  if (type.isUnion()) return type.types.some((member) => isOpaque(checker, member));
  if (!isObjectType(type)) return false;
  if (['Object', 'Function'].includes(type.getSymbol()?.name ?? '')) return true;
  const parts = [
    type.getProperties(),
    type.getCallSignatures(),
    type.getConstructSignatures(),
    checker.getIndexInfosOfType(type),
  ];
  return parts.every(({ length }) => length === 0);
}

/** Behind an interface, only the methods that it names can be called. */
function followIntoInterface(scan: Scan, repositories: RepositoryEntry[], target: ts.Type, at: Line): void {
  const { catalog, uses } = scan;
  if (target.getProperty(OPERATIONS_MEMBER) || target.getStringIndexType())
    return uses.addAll(repositories, at, 'escaped');
  for (const member of target.getProperties()) {
    const methods = repositories.flatMap((repository) => catalog.methodOf(repository, member.name));
    uses.add(methods, at, 'interface');
    uses.addInterfaceMember(member, methods);
  }
}

/** The parts of a container, a function or a class, each with the type that it has in the target. */
function pairsInside(scan: Scan, source: ts.Type, target: ts.Type, at: Line): [ts.Type, ts.Type][] {
  const { checker, types, uses } = scan;
  const returned = (signatures: readonly ts.Signature[]): ts.Type[] => signatures.map((each) => each.getReturnType());
  if (isClassValue(source)) {
    const instances = returned(target.getConstructSignatures());
    const targets = instances.length > 0 ? instances : [checker.getUnknownType()];
    return targets.map((each) => [instanceTypeOf(source, checker), each]);
  }

  // A package's container, such as an array or a signal, is compared by its type arguments alone.
  const contents = types.isOwnType(source) ? [] : types.typeArgumentsOf(source);
  if (contents.length > 0) {
    const targets = types.typeArgumentsOf(target);
    return contents.map((each, index) => [each, targets[index] ?? targets.at(-1) ?? checker.getUnknownType()]);
  }
  const pairs: [ts.Type, ts.Type][] = [];

  for (const member of source.getProperties()) {
    const counterpart = target.getProperty(member.name);
    const type = counterpart ? checker.getTypeOfSymbol(counterpart) : target.getStringIndexType();
    if (!type) continue;
    uses.addAll(types.exportsBehind(member), at, 'escaped');
    pairs.push([checker.getTypeOfSymbol(member), type]);
  }
  const [item, targetItem] = [source.getStringIndexType(), target.getStringIndexType()];
  if (item && targetItem) pairs.push([item, targetItem]);
  for (const result of returned(source.getCallSignatures()))
    for (const targetResult of returned(target.getCallSignatures())) pairs.push([result, targetResult]);
  return pairs;
}
