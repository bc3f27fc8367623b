import { recordOrEmpty } from '../../base/json.js';
import type { Node } from '../../sources/openapi/document.js';
import { recordOf } from '../../sources/openapi/node.js';
import { newEnumValue } from '../findings.js';
import type { Position } from './body-comparison.js';
import type { Mismatch } from './mismatch.js';
import type { Union, Schemas } from './schemas.js';

/** How a value differs from the member of a union that its tag picks, or else from the one that it is closest to. */
export function closestMember(
  owner: Node,
  { members, discriminator }: Union,
  { value, path }: Position,
  schemas: Schemas,
  compare: (member: Node) => Mismatch[],
): Mismatch[] {
  const object = recordOrEmpty(value);
  const newVariant = (property: string): Mismatch[] => [
    {
      ...newEnumValue(object[property]),
      path: [...path, property],
      schema: owner,
      fix: { to: 'add-variant', value: object, property },
    },
  ];
  const tag = discriminator && object[discriminator.property];
  if (discriminator && ['string', 'number', 'boolean'].includes(typeof tag)) {
    const picked = members.find((_, index) => discriminator.tags[index]?.some((each) => each === tag));
    return picked ? compare(picked) : newVariant(discriminator.property);
  }

  const outcomes: Mismatch[][] = [];
  for (const member of members.filter((each) => schemas.allows(each, value))) {
    const mismatches = compare(member);
    if (mismatches.length === 0) return [];
    outcomes.push(mismatches);
  }
  // Without a discriminator, a property with a single allowed value tells the members apart.
  const wrongTagOf = (mismatches: Mismatch[]): string | undefined =>
    mismatches.find((each) => each.path.length === path.length + 1 && isWrongConstant(each))?.path.at(-1);
  const possible = outcomes.filter((mismatches) => wrongTagOf(mismatches) === undefined);
  const [property, ...others] = new Set(outcomes.map(wrongTagOf));
  const isNewVariant =
    outcomes.length > 1 && others.length === 0 && property !== undefined && Object.hasOwn(object, property);
  if (isNewVariant) return newVariant(property);
  return (possible.length > 0 ? possible : outcomes).sort((a, b) => distanceOf(a, path) - distanceOf(b, path))[0] ?? [];
}

function isWrongConstant({ fix, schema }: Mismatch): boolean {
  const keywords = recordOf(schema);
  return fix.to === 'allow-member' && ('const' in keywords || [keywords['enum']].flat().length === 1);
}

/** A field that is absent speaks more against a member than a difference somewhere inside one that is present. */
function distanceOf(mismatches: readonly Mismatch[], path: readonly string[]): number {
  const isAbsent = (each: Mismatch): boolean => each.kind === 'missing-field' && each.path.length === path.length + 1;
  const keys = new Set(mismatches.map((each) => each.path[path.length]));
  return keys.size + mismatches.filter(isAbsent).length;
}
