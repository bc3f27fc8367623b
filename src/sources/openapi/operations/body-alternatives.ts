// A body that is offered in several forms, of which the value decides one at each call.
import { isDeepStrictEqual } from 'node:util';
import type { RequestBody } from '../../../model/operation.js';
import type { Definitions, Shape } from '../../../model/shape.js';
import { coreOf, propertiesOf, resolveShape } from '../../../model/shapes.js';
import type { Reader } from '../reader.js';
import type { ShapedBody } from './forms.js';
import { essenceOf, type Media, preferred } from './media.js';
import type { OperationScope } from './operation-scope.js';
import { payloadOf } from './payload.js';

const JSON_PATCH = 'application/json-patch+json';
const MERGE_PATCH = 'application/merge-patch+json';

type When = NonNullable<RequestBody['alternative']>['when'];

export function wholeBodyOf(media: Media, offers: readonly Media[], scope: OperationScope): ShapedBody {
  const { mediaType, as, shape } = payloadOf(media, offers, 'request', scope);
  return { body: { mediaType, as }, shape };
}

/** The best of the JSON types, where a list of patch operations goes as a JSON Patch and an object never does. */
export function jsonBodyOf(best: Media, offers: readonly Media[], scope: OperationScope): ShapedBody {
  const { endpoint, reader, catalog } = scope;
  const patch = offers.find(({ type }) => essenceOf(type) === JSON_PATCH);
  const other = nonPatchJsonOf(best, offers);
  // ASP.NET offers every body as a JSON Patch too.
  const isPatch = patch === best || endpoint.method === 'PATCH';
  if (!patch || other === patch || !isPatch) return wholeBodyOf(best, offers, scope);

  const asPatch: RequestBody = { mediaType: patch.type, as: 'json' };
  if (haveSameSchema(patch, other, reader)) {
    const read = wholeBodyOf(other, offers, scope);
    return mayBeJsonPatch(read.shape, catalog.known) ? withAlternative(read, asPatch, 'json-patch') : read;
  }
  if (!reader.context.config.conventions.bodyUnions) {
    warnOfUnusedForm(best, best === patch ? other : patch, 'Version 1 takes only the first.', reader);
    return wholeBodyOf(best, offers, scope);
  }
  const read = wholeBodyOf(other, offers, scope);
  const operations = wholeBodyOf(patch, offers, scope).shape;
  const { kind } = coreOf(read.shape, catalog.known);
  const patchKind = coreOf(operations, catalog.known).kind;
  if (kind === 'array' || (patchKind !== 'array' && patchKind !== 'unknown')) return read;
  const list: Shape = patchKind === 'array' ? operations : { kind: 'array', items: operations };
  return withAlternative(read, asPatch, 'json-patch', list);
}

/** Multipart can express neither null nor an empty list, so a value without a file goes as JSON where that is offered. */
export function uploadOrJsonOf(
  upload: ShapedBody,
  multipart: Media,
  best: Media,
  offers: readonly Media[],
  scope: OperationScope,
): ShapedBody {
  const { reader, catalog } = scope;
  const json = nonPatchJsonOf(best, offers);
  const needsFile = propertiesOf(upload.shape, catalog.known).some(
    ({ required, shape }) => required && resolveShape(shape, catalog.known).kind === 'binary',
  );
  if (haveSameSchema(json, multipart, reader) || reader.child(json.node, 'schema').value === undefined)
    return needsFile ? upload : withAlternative(upload, { mediaType: json.type, as: 'json' }, 'no-file');
  if (!reader.context.config.conventions.bodyUnions) {
    if (!needsFile) warnOfUnusedForm(multipart, json, 'Version 1 takes only the first.', reader);
    return upload;
  }
  const { body, shape } = wholeBodyOf(json, offers, scope);
  const isObject = ['object', 'union', 'intersection'].includes(coreOf(shape, catalog.known).kind);
  if (body.as === 'json' && isObject && (needsFile || takesFieldsOf(shape, upload, catalog.known)))
    return withAlternative(upload, body, 'no-file', shape);
  if (!needsFile) warnOfUnusedForm(multipart, json, 'The method takes the first.', reader);
  return upload;
}

function nonPatchJsonOf(best: Media, offers: readonly Media[]): Media {
  if (essenceOf(best.type) !== JSON_PATCH) return best;
  const others = offers.filter((offer) => offer.family === 'json' && offer !== best);
  return others.find(({ type }) => essenceOf(type) === MERGE_PATCH) ?? preferred(others, ['json']) ?? best;
}

function haveSameSchema(a: Media, b: Media, reader: Reader): boolean {
  return isDeepStrictEqual(reader.child(a.node, 'schema').value, reader.child(b.node, 'schema').value);
}

function mayBeJsonPatch(shape: Shape, definitions: Definitions): boolean {
  const core = coreOf(shape, definitions);
  if (core.kind !== 'array') return core.kind === 'unknown' || core.kind === 'union';
  const item = coreOf(core.items, definitions);
  if (item.kind === 'unknown' || item.kind === 'union') return true;
  const names = propertiesOf(item, definitions).map(({ name }) => name.toLowerCase());
  return names.includes('op') || (item.kind === 'object' && names.length === 0);
}

/** Whether a form's value without its files is one that the JSON schema knows, and all that it requires. */
function takesFieldsOf(json: Shape, { shape, body: { files } }: ShapedBody, definitions: Definitions): boolean {
  const fields = propertiesOf(shape, definitions).filter(({ name }) => files !== true && !files?.includes(name));
  const properties = propertiesOf(json, definitions);
  const isKnown = fields.every((field) => properties.some(({ name }) => name === field.name));
  const hasRequired = properties.every(
    ({ name, required }) => !required || fields.some((field) => field.name === name),
  );
  return (isKnown || properties.length === 0) && hasRequired;
}

/** @param ownShape The alternative's, where it has another. */
function withAlternative(
  { body, shape }: ShapedBody,
  alternative: RequestBody,
  when: When,
  ownShape?: Shape,
): ShapedBody {
  return {
    body: { ...body, alternative: { ...alternative, when } },
    shape: ownShape ? { kind: 'union', members: [shape, ownShape] } : shape,
  };
}

function warnOfUnusedForm(used: Media, unused: Media, outcome: string, reader: Reader): void {
  const cause = `The body is offered as ${used.type} and, with another schema, as ${unused.type}.`;
  reader.warn(unused.node, 'unused-body-form', cause, `${outcome} For the other, bind a method with "contentType".`);
}
