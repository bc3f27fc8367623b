import type { Evaluated, ObjectShape, Rule, Shape } from '../../model/shape.js';
import { Code, literal, stringLiteral } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { helperCall, regexExpression } from './scalar-validators.js';

/** Gives the validator of a shape inside a rule. */
type Nested = (shape: Shape) => string;

/** The arguments of `.check()`: whatever a shape demands that Zod's own builders cannot say. */
export function checksOf(shape: Shape, module: Module, nested: Nested): string[] {
  const checks = (shape.rules ?? []).map((rule) =>
    helperCall(module, 'rules', rule.kind, ruleArguments(rule, module, nested)),
  );
  if (shape.kind === 'array' && shape.uniqueItems) return [helperCall(module, 'rules', 'uniqueItems'), ...checks];
  return shape.kind === 'object' ? [...objectChecks(shape, module, nested), ...checks] : checks;
}

function objectChecks(shape: ObjectShape, module: Module, nested: Nested): string[] {
  const checks: string[] = [];
  if (shape.patternProperties) {
    const patterns = shape.patternProperties.map((entry) =>
      bracketed('[', [regexExpression(entry.pattern, module), nested(entry.shape)], ']'),
    );
    const declared = shape.properties.map(({ name }) => name);
    const others = shape.additional ? [literal({ declared, additional: new Code(nested(shape.additional)) })] : [];
    checks.push(helperCall(module, 'rules', 'patternProperties', [bracketed('[', patterns, ']'), ...others]));
  }
  for (const bound of ['minProperties', 'maxProperties'] as const) {
    if (shape[bound] !== undefined) checks.push(helperCall(module, 'rules', bound, [String(shape[bound])]));
  }
  return checks;
}

function ruleArguments(rule: Rule, module: Module, nested: Nested): string[] {
  switch (rule.kind) {
    case 'not':
    case 'propertyNames':
      return [nested(rule.shape)];
    case 'conditional': {
      const branches = (['if', 'then', 'else'] as const).flatMap((key) => {
        const branch = rule[key];
        return branch ? [`${key}: ${nested(branch)}`] : [];
      });
      return [bracketed('{', branches, '}')];
    }
    case 'dependentRequired':
      return [stringLiteral(rule.property), literal(rule.required)];
    case 'dependentSchema':
      return [stringLiteral(rule.property), nested(rule.shape)];
    case 'contains':
      return [nested(rule.shape), String(rule.min), ...(rule.max === undefined ? [] : [String(rule.max)])];
    case 'unevaluatedProperties':
    case 'unevaluatedItems':
      return [nested(rule.shape), literal(evaluatedValue(rule.evaluated, module, nested))];
  }
}

function evaluatedValue(evaluated: Evaluated, module: Module, nested: Nested): object {
  const code = (shape: Shape | undefined): Code | undefined => shape && new Code(nested(shape));
  return {
    ...evaluated,
    patterns: evaluated.patterns?.map((pattern) => new Code(regexExpression(pattern, module))),
    contains: evaluated.contains?.map(code),
    branches: evaluated.branches?.map((branch) => ({
      when: code(branch.when),
      unless: code(branch.unless),
      evaluated: evaluatedValue(branch.evaluated, module, nested),
    })),
  };
}
