import type { EmitContext, Files } from '../context.js';
import type { MocksOf } from '../testing/mock-index.js';
import { Cases } from './cases.js';
import { contractSpecs } from './contract-specs.js';
import { policySpec } from './policy-spec.js';
import { repositorySpec } from './repository-spec.js';
import { starterSpec } from './starter-spec.js';

/** The generated tests, and the first version of the user's. */
export function emitSpecs(mocksOf: MocksOf, context: EmitContext): Files {
  const { config, model } = context;
  if (config.testRunner === 'none') return new Map();
  const cases = new Cases(mocksOf);
  const specs = [
    ...model.repositories.flatMap((each) => [repositorySpec(each, cases, context), starterSpec(each, cases, context)]),
    ...model.sources.flatMap((source) => [policySpec(source, cases, context), ...contractSpecs(source, context)]),
  ];
  return new Map(specs.filter((spec) => spec !== undefined));
}
