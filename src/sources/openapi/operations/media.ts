import { compareText } from '../../../base/order.js';
import type { Definitions, Shape } from '../../../model/shape.js';
import { coreOf } from '../../../model/shapes.js';
import type { Node } from '../document.js';
import { childOf, entriesOf } from '../node.js';
import type { Reader } from '../reader.js';

/** What a media type holds, each with the types that say so. The first match counts. */
const FAMILIES = [
  ['events', /^text\/event-stream$/],
  ['lines', /^\w+\/((x-)?(nd-?json|jsonl|json-?lines)|stream\+json|([^/]+\+)?json-seq)$/],
  ['json', /^json$|[/+](x-)?json$|\/x-amz-json/],
  ['form', /^application\/x-www-form-urlencoded$/],
  ['multipart', /^multipart\/|\/form-data$/],
  ['any', /^application\/\*$|^\*\/|^[^/]*$/],
  ['xml', /^(application|text)\/([^/]+\+)?xml$/],
  ['text', /^text\/|[/+](x-)?(yaml|javascript|graphql|sql|jwt)$/],
] as const;

const PLAIN_TYPES = ['application/json', 'multipart/form-data', 'text/plain', 'application/octet-stream'];

/** For what is not quite a media type, such as `json`. */
const INTENDED_TYPES: Partial<Record<Family, string>> = { json: 'application/json', multipart: 'multipart/form-data' };

export type Family = (typeof FAMILIES)[number][0] | 'binary';

/** One of the forms in which a body can be sent. */
export interface Media {
  /** As the spec writes it. */
  type: string;
  family: Family;
  /** Has the `schema`: a media type object, or in Swagger 2 the response or the parameter. */
  node: Node;
}

export function essenceOf(mediaType: string): string {
  return mediaType
    .replace(/[;,].*/s, '')
    .trim()
    .toLowerCase();
}

export function mediaOf(type: string, node: Node): Media {
  const essence = essenceOf(type);
  const family = FAMILIES.find(([, pattern]) => pattern.test(essence))?.[0] ?? 'binary';
  // It goes into a header, where only printable ASCII can stand.
  const printable = /^[ -~]+$/.test(type) ? type.trim() : essence.replace(/[^!-~]/g, '');
  return {
    type: essence.includes('/') && essence !== 'application/form-data' ? printable : (INTENDED_TYPES[family] ?? '*/*'),
    family,
    node,
  };
}

/** The `content` of a request body or a response. */
export function contentOf(owner: Node, reader: Reader): Media[] {
  return entriesOf(reader.child(owner, 'content')).map(([type, node]) => mediaOf(type, reader.follow(node)));
}

/** The best by family; within one, a type with a schema, a concrete one, and then the plainest. */
export function preferred(offers: Media[], families: readonly Family[]): Media | undefined {
  const ranksOf = ({ type, family, node }: Media): number[] => [
    families.indexOf(family),
    Number(childOf(node, 'schema').value === undefined && childOf(node, 'itemSchema').value === undefined),
    Number(type.includes('*')),
    Number(!PLAIN_TYPES.includes(essenceOf(type))),
  ];
  const compare = (a: Media, b: Media): number => {
    const others = ranksOf(b);
    const differences = ranksOf(a).map((rank, index) => rank - (others[index] ?? 0));
    return differences.find((difference) => difference !== 0) ?? compareText(a.type, b.type);
  };
  return offers.toSorted(compare)[0];
}

export function isText(shape: Shape, definitions: Definitions): boolean {
  const core = coreOf(shape, definitions);
  return core.kind === 'string' || (core.kind === 'enum' && core.values.every((value) => typeof value === 'string'));
}
