import type { Source } from '../../model/model.js';
import type { Operation } from '../../model/operation.js';
import { propertiesOf } from '../../model/shapes.js';
import { Code, literal } from '../code/escape.js';
import { sampleCode } from '../code/sample-code.js';
import type { EmitContext } from '../context.js';
import { sourcePath } from '../paths.js';
import { cacheUpdate } from './cache-update.js';
import { type Case, type Cases, PROTOCOLS, subjectsOf } from './cases.js';
import { credentialIn, namesOwnCredential, schemeNameOf, schemeOf } from './credentials.js';
import { baseClassOf, probeCode, testClientCode } from './repository-spec.js';
import { type Group, renderSpec, SpecModule } from './spec-file.js';

const QUICK_RETRY = { retry: { attempts: 2, baseDelayMs: 1 } };
const UNAVAILABLE = sampleCode({ status: 503 });

/** The first method of the source that passes the test and gives a result. */
type Find = (test: (operation: Operation) => boolean) => Case | undefined;

/** Tests of the policies, each through a method of the source. A policy that none of them can show has no test. */
export function policySpec(source: Source, cases: Cases, context: EmitContext): [string, string] | undefined {
  const module = new SpecModule(sourcePath(source.name).replace(/\.ts$/, '.spec.ts'), context);
  const subjects = context.model.repositories
    .flatMap(subjectsOf)
    .filter(({ binding }) => binding.operation.source === source.name);
  const find: Find = (test) =>
    subjects
      .values()
      .filter(({ binding: { operation } }) => operation.kind !== 'stream' && test(operation))
      .map((subject) => cases.of(subject, module))
      .find((found): found is Case => 'outcome' in found && 'result' in found.outcome);

  const groups = [
    revalidation(find, module),
    retriedRead(find, module),
    unrepeatedWrite(find, module),
    authentication(source, find, module),
    fieldErrors(source, find, module),
    source.protocol === 'graphql' ? cacheUpdate(source, subjects, cases, module) : undefined,
  ].filter((group) => group !== undefined);
  return groups.length === 0
    ? undefined
    : [module.path, renderSpec(`The source ${source.name}`, groups, module, context)];
}

function groupOf(found: Case, title: string, test: string, statements: string[]): Group {
  const setUp = [`const args = ${sampleCode(found.args.given)};`, `const reply = ${sampleCode(found.reply)};`];
  return { title: `${title} (${found.method})`, setUp, tests: [{ title: test, statements }] };
}

function takesHeader(operation: Operation, pattern: RegExp): boolean {
  return (
    operation.protocol === 'http' &&
    operation.parameters.some((each) => each.in === 'header' && pattern.test(each.name))
  );
}

function revalidation(find: Find, module: SpecModule): Group | undefined {
  const found = find(
    (operation) =>
      operation.protocol === 'http' &&
      operation.method === 'GET' &&
      operation.responses.every(({ success, status }) => !success || !/^20[1-9]$/.test(status)) &&
      !takesHeader(operation, /^(if-|cache-control)/i),
  );
  if (!found) return undefined;
  const call = `client.call(${baseClassOf(found, module)}, ${literal(found.method)}, args`;
  const expected = { sent: [{ headers: { 'if-none-match': '"1"' } }], ...found.outcome };
  return groupOf(found, 'A repeated read', 'asks whether it has changed, and takes a 304 for the stored result', [
    `const client = ${testClientCode(found, module)};`,
    `await ${call}, { ...reply, headers: { etag: '"1"' } });`,
    `expect(await ${call}, { status: 304 })).toMatchObject(${sampleCode(expected)});`,
  ]);
}

function retriedRead(find: Find, module: SpecModule): Group | undefined {
  const found = find((operation) =>
    operation.protocol === 'http' ? operation.method === 'GET' : operation.kind === 'read',
  );
  return (
    found &&
    groupOf(found, 'A read', 'is tried again after a 503', [
      `const call = ${probeCode(found, module, QUICK_RETRY)};`,
      `expect(await call(args, ${UNAVAILABLE}, reply)).toMatchObject(${sampleCode({ sent: [{}, {}], ...found.outcome })});`,
    ])
  );
}

function unrepeatedWrite(find: Find, module: SpecModule): Group | undefined {
  const found = find((operation) =>
    operation.protocol === 'http'
      ? ['POST', 'PATCH'].includes(operation.method) && !takesHeader(operation, /idempotency-key$/i)
      : operation.kind === 'write',
  );
  return (
    found &&
    groupOf(found, 'A write', 'is not sent twice', [
      `const call = ${probeCode(found, module, QUICK_RETRY)};`,
      `expect(await call(args, ${UNAVAILABLE}, reply)).toMatchObject(${sampleCode({ sent: [{}], error: 'SERVER' })});`,
    ])
  );
}

function authentication(source: Source, find: Find, module: SpecModule): Group | undefined {
  const found = find(
    (operation) =>
      (operation.protocol === 'graphql' || operation.security?.flat().length !== 0) &&
      !namesOwnCredential(operation, schemeOf(source, schemeNameOf(operation))),
  );
  if (!found) return undefined;
  const name = schemeNameOf(found.binding.operation);
  const read = new Code('() => token');
  const auth = {
    ...(name === undefined ? { token: read } : { schemes: { [name]: read } }),
    refresh: new Code("() => (token = 'new')"),
  };
  const sent = ['old', 'new'].map((token) => credentialIn(schemeOf(source, name), token));
  return groupOf(found, 'Credentials', 'are sent, and renewed after a 401', [
    "let token = 'old';",
    `const call = ${probeCode(found, module, { auth })};`,
    `expect(await call(args, { status: 401 }, reply)).toMatchObject(${sampleCode({ sent, ...found.outcome })});`,
  ]);
}

function fieldErrors(source: Source, find: Find, module: SpecModule): Group | undefined {
  const fieldOf = (operation: Operation): string | undefined => {
    const args = operation.args ? propertiesOf(operation.args, source.definitions) : [];
    const body = operation.protocol === 'http' ? args.find(({ name }) => name === 'body') : undefined;
    const fields = body ? propertiesOf(body.shape, source.definitions) : args;
    return operation.kind === 'write' ? fields.find(({ name }) => /^[a-z][a-zA-Z]*$/.test(name))?.name : undefined;
  };
  const found = find((operation) => fieldOf(operation) !== undefined);
  const field = found && fieldOf(found.binding.operation);
  if (!field) return undefined;
  const error = { field, message: 'Not accepted.' };
  const reply = PROTOCOLS[source.protocol].refusal(error);
  return groupOf({ ...found, reply }, 'A refused field', 'is named in the error, for a form to show', [
    `const call = ${probeCode(found, module)};`,
    `expect(await call(args, reply)).toMatchObject(${sampleCode({ error: 'VALIDATION', fieldErrors: [error] })});`,
  ]);
}
