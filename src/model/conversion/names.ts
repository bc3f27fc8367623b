// The names that REST's keys and values have in a BFF's schema. The BFF's generator gives them, and a conversion relies on them.
import { camelCase, NameScope, wordsOf } from '../names.js';

/** Lists the fields that the back end left out, on a type where they could also be null. */
export const ABSENT_FIELDS = 'absentFields';
export const CONNECTION_FIELDS = ['nodes', 'edges', 'pageInfo'];
export const CONNECTION_ARGUMENTS = ['first', 'after'];

/** Resolvers and their types would mistake a field such as `constructor` for what every object has. */
const INHERITED_KEYS = Object.getOwnPropertyNames(Object.prototype);

function isGraphqlName(name: string): boolean {
  return /^(?!__)[A-Za-z_]\w*$/.test(name);
}

/** GraphQL's names are ASCII, and none begins with a digit. */
export function asGraphqlName(name: string, fallback: string): string {
  const plain = name.normalize('NFKD').replace(/\W/g, '').replace(/^_+/, '');
  return /^\d/.test(plain) ? `_${plain}` : plain || fallback;
}

/** The name of each field or argument, by its key. A key that GraphQL accepts stays as it is. */
export function fieldNames(keys: readonly string[], reserved: readonly string[] = []): Map<string, string> {
  return new NameScope([ABSENT_FIELDS, ...INHERITED_KEYS, ...reserved]).claimAll(
    keys.map((key) => {
      const wanted = isGraphqlName(key) ? key : asGraphqlName(camelCase(withSignsSpelled(key)), 'field');
      return { key, wanted, rank: Number(wanted !== key), fallback: `${wanted}Value` };
    }),
  );
}

/** The name of each value of an enum: `in-progress` is `IN_PROGRESS`. */
export function enumNames(values: readonly string[]): Map<string, string> {
  return new NameScope().claimAll(
    values.map((key) => {
      const wanted = asGraphqlName(wordsOf(withSignsSpelled(key)).join('_').toUpperCase(), 'EMPTY');
      return { key, wanted, rank: Number(wanted !== key) };
    }),
  );
}

/** Two members of a union cannot give one key two types, so a document selects such a field under this alias. */
export function memberAlias(field: string, member: string): string {
  return `${field}_${member}`;
}

/** `+1` and `-1` differ in nothing else, nor do `name` and `-name`. */
function withSignsSpelled(text: string): string {
  return text.replace(/^\+/, 'plus ').replace(/^-/, 'minus ');
}
