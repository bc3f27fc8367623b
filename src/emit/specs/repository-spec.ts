import type { Repository } from '../../model/model.js';
import { literal } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { operationLabel } from '../repositories/method-docs.js';
import { repositoryNames } from '../repositories/names.js';
import { type Case, type Cases, PROTOCOLS, type Subject, subjectsOf } from './cases.js';
import { type Group, renderSpec, SpecModule, type Test } from './spec-file.js';

/** Tests of the base class, which the user's overrides and mappers therefore cannot break. */
export function repositorySpec(
  repository: Repository,
  cases: Cases,
  context: EmitContext,
): [string, string] | undefined {
  const { specPath: path, baseClass } = repositoryNames(repository);
  if (context.kept.has(path)) return undefined;
  const module = new SpecModule(path, context);
  const groups = subjectsOf(repository).map((subject) => groupOf(subject, cases, module));
  return [path, renderSpec(baseClass, groups, module, context)];
}

export function baseClassOf({ repository }: Subject, module: SpecModule): string {
  const { basePath, baseClass } = repositoryNames(repository);
  return module.style.withClient(module.value(basePath, baseClass), module);
}

/** The arguments that set up a probe or a test client for the subject's variant and protocol. */
function probeSettings({ variant, binding }: Subject, module: SpecModule, options: object = {}): string[] {
  const adapter = PROTOCOLS[binding.operation.protocol].adapter?.(module);
  const settings = sampleCode({ variant, ...options });
  if (adapter) return [settings, adapter];
  return settings === '{}' ? [] : [settings];
}

export function probeCode(subject: Subject, module: SpecModule, options?: object): string {
  const parts = [baseClassOf(subject, module), literal(subject.method), ...probeSettings(subject, module, options)];
  return bracketed(`${module.runtime('testing/probe', 'probe')}(`, parts, ')');
}

function groupOf(subject: Subject, cases: Cases, module: SpecModule): Group {
  const title = subject.variant ? `${subject.method} (${subject.variant})` : subject.method;
  const sends = `sends ${operationLabel(subject.binding.operation)}`;
  const found = cases.of(subject, module);
  if ('reason' in found) return { title, setUp: [], tests: [{ title: `${sends}: no sample, since ${found.reason}` }] };
  const setUp = [`const call = ${probeCode(subject, module)};`, `const args = ${sampleCode(found.args.given)};`];
  return { title, setUp, tests: testsOf(found, sends) };
}

function testsOf({ args, request, reply, outcome, wrongReply, failure }: Case, sends: string): Test[] {
  const test = (title: string, call: string[], matcher: string, expected: object): Test => ({
    title,
    statements: [`expect(await call(${call.join(', ')})).${matcher}(${sampleCode(expected)});`],
  });
  const fails = (title: string, given: object, error: string): Test =>
    test(title, ['args', sampleCode(given)], 'toMatchObject', { error });

  const tests = [
    test(`${sends} and gives its result`, ['args', sampleCode(reply)], 'toEqual', { sent: [request], ...outcome }),
  ];
  if (args.invalid) {
    tests.push(test('refuses invalid arguments', [args.invalid], 'toEqual', { sent: [], error: 'INVALID_REQUEST' }));
  }
  if (wrongReply) tests.push(fails('refuses an invalid response', wrongReply, 'INVALID_RESPONSE'));
  return [...tests, fails(`fails with ${failure.kind}`, failure.reply, failure.kind)];
}

export function testClientCode(subject: Subject, module: SpecModule): string {
  return bracketed(`new ${module.runtime('testing/probe', 'TestClient')}(`, probeSettings(subject, module), ')');
}
