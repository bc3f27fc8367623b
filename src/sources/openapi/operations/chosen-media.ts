// A binding's `accept` and `contentType`.
import { InputError } from '../../../base/diagnostic.js';
import { sortedBy } from '../../../base/order.js';
import { choices } from '../../../base/suggest.js';
import { keyOfUse, type MediaChoice, type OperationUse } from '../../../model/media-choice.js';
import { pascalCase } from '../../../model/names.js';
import { essenceOf, type Media, mediaOf } from './media.js';

const FAMILY_LABELS: Partial<Record<Media['family'], string>> = { multipart: 'Multipart', form: 'Form' };
/** A type's name takes this many words from the end of a long subtype, such as those of Office files. */
const LABEL_WORDS = 3;
/** `type/subtype`, with parameters of printable ASCII other than the comma. */
const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+( *;[ -+\--~]*)?$/;

/** Each way in which an operation is to be read, the usual one first. */
export function distinctUses(operation: string, uses: readonly OperationUse[] = []): OperationUse[] {
  const byKey = new Map(uses.map((use) => [keyOfUse(operation, use), use]));
  for (const use of uses) checkSyntax(use);
  return byKey.size > 0 ? sortedBy(byKey, ([key]) => key).map(([, use]) => use) : [{ operation }];
}

function checkSyntax(use: OperationUse): void {
  for (const key of ['accept', 'contentType'] as const) {
    const type = use[key];
    if (type === undefined || MEDIA_TYPE.test(type)) continue;
    throw choiceError(use, key, `${JSON.stringify(type)} is not one media type.`, 'Write one such as "text/csv".');
  }
}

/** The offer of this type, else one whose range holds it. */
export function offerOf(wanted: string, offers: readonly Media[]): Media | undefined {
  const compact = (type: string): string => type.replace(/\s/g, '').toLowerCase();
  const offer =
    offers.find(({ type }) => compact(type) === compact(wanted)) ??
    offers.find(({ type }) => essenceOf(type) === essenceOf(wanted));
  if (offer) return mediaOf(wanted, offer.node);
  const range = offers.find(({ type }) => rangeHolds(essenceOf(type), essenceOf(wanted)));
  if (!range) return undefined;
  const media = mediaOf(wanted, range.node);
  // The schema under a range describes JSON or a form's fields, and not the text or file that may be sent instead.
  return ['text', 'binary', 'xml'].includes(media.family) ? withoutSchema(media) : media;
}

function rangeHolds(range: string, type: string): boolean {
  const [start = '', end] = range.replace('*/*', '*').split('*');
  return end !== undefined && type.startsWith(start) && type.endsWith(end);
}

export function withoutSchema(media: Media): Media {
  return { ...media, node: { ...media.node, value: undefined } };
}

/** What a type's name says of a media type: `Csv` in `GetSalesCsvResponse`. */
export function labelOf({ type, family }: Pick<Media, 'type' | 'family'>): string {
  const words = essenceOf(type)
    .replace(/^.*\/(x-|vnd\.)?/, '')
    .split(/[^a-z\d]+/);
  return FAMILY_LABELS[family] ?? pascalCase(words.slice(-LABEL_WORDS).join(' ') || 'any').replace(/^_/, '');
}

export function notOffered(use: OperationUse, key: keyof MediaChoice, offered: readonly string[]): InputError {
  const wanted = use[key] ?? '';
  const cause = `${use.operation} does not ${key === 'accept' ? 'answer with' : 'take a body of type'} ${wanted}.`;
  const remedy = `${choices(wanted, 'Its spec offers', offered)} If the spec is wrong, add the type with an overlay.`;
  return choiceError(use, key, cause, remedy);
}

function choiceError({ placeOf }: OperationUse, key: keyof MediaChoice, cause: string, remedy: string): InputError {
  return new InputError({ file: 'data-layer.json', ...placeOf?.(key), cause, remedy });
}
