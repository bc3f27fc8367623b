import type { Source } from '../../model/model.js';
import { Module } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { sourceConstant, sourcePath, STABLE_RUNTIME } from '../paths.js';
import { importRunner } from '../specs/spec-file.js';
import { renderModule } from '../templates.js';
import { type Step, STEP_KINDS, stepsOf } from './steps.js';

/** The first version of each interceptor and link that the config names, and of its test. */
export function emitInterceptors(context: EmitContext): Files {
  const files: Files = new Map();
  for (const source of context.model.sources) {
    for (const step of stepsOf(source, context.config)) {
      if (files.has(step.path)) continue;
      files.set(step.path, stepFile(step, source, context));
      if (context.config.testRunner !== 'none') files.set(...specFile(step, source, context));
    }
  }
  return files;
}

function stepFile({ path, constant }: Step, { protocol }: Source, { config, render }: EmitContext): string {
  const module = new Module(path, config, [constant]);
  if (protocol === 'http') {
    module.runtimeType(STABLE_RUNTIME, 'Interceptor');
    module.runtime(STABLE_RUNTIME, 'withHeaders');
  } else module.value('@apollo/client', 'ApolloLink');
  return renderModule(render, `${STEP_KINDS[protocol].word}.ts`, module, { constant });
}

function specFile({ path, constant }: Step, { name, protocol }: Source, context: EmitContext): [string, string] {
  const module = new Module(path.replace(/\.ts$/, '.spec.ts'), context.config);
  importRunner(module, context);
  if (protocol === 'http') module.runtimeType(STABLE_RUNTIME, 'HttpRequest');
  else {
    for (const each of ['ApolloClient', 'ApolloLink', 'gql', 'InMemoryCache']) module.value('@apollo/client', each);
    module.value('rxjs', 'of');
  }
  const text = renderModule(context.render, `${STEP_KINDS[protocol].word}.spec.ts`, module, {
    preamble: context.framework.tests.preamble,
    constant: module.value(path, constant),
    source: module.value(sourcePath(name), sourceConstant(name)),
  });
  return [module.path, text];
}
