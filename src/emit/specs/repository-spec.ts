import { withValue } from '../../model/apply-template.js';
import type { Repository, Source } from '../../model/model.js';
import { literal } from '../code/escape.js';
import { bracketed } from '../code/layout.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { operationLabel } from '../repositories/method-docs.js';
import { repositoryNames } from '../repositories/names.js';
import { type Case, type Cases, PROTOCOLS, type Subject, subjectsOf } from './cases.js';
import { credentialIn, namesOwnCredential, schemeNameOf, schemeOf } from './credentials.js';
import { pagingTest } from './paging-test.js';
import { type Group, renderSpec, SpecModule, type Test } from './spec-file.js';

const CREDENTIAL = 'secret';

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
  const { source } = cases.mocksOf(subject.binding.operation.source);
  const optional = [
    pagingTest(found),
    credentialTest(found, source, module),
    nullTest(found),
    defaultTest(found, module),
  ];
  return { title, setUp, tests: [...testsOf(found, sends), ...optional.filter((test) => test !== undefined)] };
}

function testsOf({ args, requestFor, reply, outcome, wrongReply, failure }: Case, sends: string): Test[] {
  const test = (title: string, call: string[], matcher: string, expected: object): Test => ({
    title,
    statements: [`expect(await call(${call.join(', ')})).${matcher}(${sampleCode(expected)});`],
  });
  const fails = (title: string, given: object, error: string): Test =>
    test(title, ['args', sampleCode(given)], 'toMatchObject', { error });

  const request = requestFor(args.given);
  const tests = [
    test(`${sends} and gives its result`, ['args', sampleCode(reply)], 'toEqual', { sent: [request], ...outcome }),
  ];
  if (args.invalid) {
    tests.push(test('refuses invalid arguments', [args.invalid], 'toEqual', { sent: [], error: 'INVALID_REQUEST' }));
  }
  if (wrongReply) tests.push(fails('refuses an invalid response', wrongReply, 'INVALID_RESPONSE'));
  return [...tests, fails(`fails with ${failure.kind}`, failure.reply, failure.kind)];
}

/** Without security in the spec, every method sends a token alike, and the source's own test shows that. */
function credentialTest(found: Case, source: Source, module: SpecModule): Test | undefined {
  const { operation } = found.binding;
  if (operation.protocol !== 'http' || !operation.security) return undefined;
  const name = schemeNameOf(operation);
  const scheme = schemeOf(source, name);
  const isPublic = operation.security.length === 0;
  if (!isPublic && (name === undefined || namesOwnCredential(operation, scheme))) return undefined;
  const auth = name === undefined ? { token: CREDENTIAL } : { schemes: { [name]: CREDENTIAL } };
  const [title, matcher, request] = isPublic
    ? ['sends no credential', 'toEqual', found.requestFor(found.args.given)]
    : [`sends the ${name} credential`, 'toMatchObject', credentialIn(scheme, CREDENTIAL)];
  const statements = [
    `const { sent } = await ${probeCode(found, module, { auth })}(args);`,
    `expect(sent).${matcher}(${sampleCode([request])});`,
  ];
  return { title, statements };
}

function nullTest({ binding: { nullAs, result = [] }, replyWith, outcome }: Case): Test | undefined {
  if (!nullAs || !replyWith || 'error' in outcome) return undefined;
  const reply = sampleCode(replyWith(withValue({}, result, null)));
  const statement = `expect(await call.unvalidated(args, ${reply})).toMatchObject(${sampleCode({ error: nullAs })});`;
  return { title: `takes null for ${nullAs}`, statements: [statement] };
}

function defaultTest(found: Case, module: SpecModule): Test | undefined {
  const { repository, method, variant, binding, args, requestFor } = found;
  const isDefault = repository.methods.some((each) => each.name === method && each.binding === binding);
  if (variant === undefined || !isDefault) return undefined;
  const statements = [
    `const { sent } = await ${probeCode({ ...found, variant: undefined }, module)}(args);`,
    `expect(sent).toEqual(${sampleCode([requestFor(args.given)])});`,
  ];
  return { title: 'is the default variant', statements };
}

export function testClientCode(subject: Subject, module: SpecModule): string {
  return bracketed(`new ${module.runtime('testing/probe', 'TestClient')}(`, probeSettings(subject, module), ')');
}
