import { sortedBy } from '../../base/order.js';
import { type ArgumentNode, argumentTree } from '../../model/argument-tree.js';
import { bindingsOf, unconverted } from '../../model/methods.js';
import type { Binding, Method } from '../../model/operation.js';
import { literal, stringLiteral, typeKey } from '../code/escape.js';
import type { Module } from '../code/module.js';
import type { EmitContext } from '../context.js';

/** A call has to suit every variant, so arguments that differ are a compile error where it is made. */
export function argumentsType(method: Method, module: Module, context: EmitContext): string {
  const types = new Set(bindingsOf(method).flatMap((binding) => bindingArguments(binding, module, context) ?? []));
  return [...types].join(' & ') || module.runtimeType('core/repository/types', 'NoArguments');
}

/** Any variant may answer, so a field that one of them lacks is a compile error where it is read. */
export function resultType(method: Method, module: Module, context: EmitContext): string {
  return [...new Set(bindingsOf(method).map((binding) => bindingResult(binding, module, context)))].join(' | ');
}

export function bindingResult(binding: Binding, module: Module, context: EmitContext): string {
  const { operation, result, nullAs } = unconverted(binding);
  const contracts = context.contractsOf(operation.source);
  const members = operation.results.map((shape) => (shape ? contracts.type(module, shape.name) : 'undefined'));
  let type = [...new Set(members)].join(' | ') || 'undefined';
  if (result) type = `${module.runtimeType('core/repository/types', 'PartOf')}<${type}, ${literal(result)}>`;
  return nullAs ? `NonNullable<${type}>` : type;
}

function bindingArguments(binding: Binding, module: Module, context: EmitContext): string | undefined {
  const { operation, args } = unconverted(binding);
  if (!operation.args) return undefined;
  const tree = args && argumentTree(args);
  if (tree?.children.size === 0) return undefined;
  const whole = context.contractsOf(operation.source).type(module, operation.args.name);
  return tree ? nodeType(tree, whole) : whole;
}

/** Written in terms of the operation's own argument type, which keeps the documentation of each field. */
function nodeType({ moves, children }: ArgumentNode, whole: string): string {
  const picked = new Map<string, string[]>();
  const fields: string[] = [];
  for (const [name, child] of sortedBy(children, ([key]) => key)) {
    const [move] = child.moves;
    if (move?.to.at(-1) === name && child.moves.length === 1 && child.children.size === 0) {
      const holder = holderType(whole, move.to);
      picked.set(holder, [...(picked.get(holder) ?? []), stringLiteral(name)]);
    } else fields.push(`${typeKey(name)}${child.required ? '' : '?'}: ${nodeType(child, whole)}`);
  }
  return [
    ...moves.map(({ to }) => `${holderType(whole, to)}[${stringLiteral(to.at(-1) ?? '')}]`),
    ...[...picked].map(([holder, names]) => `Pick<${holder}, ${names.join(' | ')}>`),
    ...(fields.length > 0 ? [`{ ${fields.join('; ')} }`] : []),
  ].join(' & ');
}

/** The type of the object that holds the last of the keys. */
function holderType(whole: string, keys: string[]): string {
  return keys.slice(0, -1).reduce((type, key) => `NonNullable<${type}[${stringLiteral(key)}]>`, whole);
}
