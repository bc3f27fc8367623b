import { argumentTree } from './argument-tree.js';
import type { Binding, Method, Operation } from './operation.js';
import type { Definitions, Property, Shape } from './shape.js';
import { propertiesOf, resolveShape } from './shapes.js';

/** Every way in which a method may be carried out. */
export function bindingsOf({ binding, variants }: Method): Binding[] {
  return variants ? [...variants.values()] : [binding];
}

/** The binding whose arguments and result a converted one has. Any other binding stands for itself. */
export function unconverted(binding: Binding): Binding {
  const { conversion } = binding;
  return conversion ? { operation: conversion.original, paging: conversion.paging } : binding;
}

/** A method is a read only where every variant is. */
export function kindOf(method: Method): Operation['kind'] {
  return bindingsOf(method).find(({ operation }) => operation.kind !== 'read')?.operation.kind ?? 'read';
}

export function isPaged(method: Method): boolean {
  return bindingsOf(method).every(({ paging }) => paging);
}

/** The properties of a method's argument object. */
export function argumentsOf({ args, binding }: Method, definitionsOf: (source: string) => Definitions): Property[] {
  return args ? propertiesOf(args, definitionsOf(unconverted(binding).operation.source)) : [];
}

/** Whether a call has to be given its argument object. */
export function needsArguments(method: Method, definitionsOf: (source: string) => Definitions): boolean {
  return bindingsOf(method)
    .map(unconverted)
    .some(({ operation, args }) =>
      args
        ? argumentTree(args).required
        : operation.args && hasRequired(operation.args, definitionsOf(operation.source)),
    );
}

function hasRequired(shape: Shape, definitions: Definitions): boolean {
  const resolved = resolveShape(shape, definitions);
  if (resolved.kind === 'union') return resolved.members.every((member) => hasRequired(member, definitions));
  return propertiesOf(resolved, definitions).some(({ required }) => required);
}
