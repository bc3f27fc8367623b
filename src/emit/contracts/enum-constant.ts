import type { Json } from '../../base/json.js';
import { isIdentifier, NameScope, pascalCase, wordsOf } from '../../model/names.js';
import { alternativesOf } from '../../model/shape-paths.js';
import type { Definition, Definitions, NamedValue } from '../../model/shape.js';
import { docComment, literal, propertyKey } from '../code/escape.js';

/**
 * The constant object that shares a named enum's name, or undefined for any other definition.
 * It is a plain literal, which a bundler drops where it is not used.
 */
export function enumConstant(definition: Definition, definitions: Definitions): string | undefined {
  const members = definition.group === undefined ? membersOf(definition, definitions) : [];
  if (members.length === 0) return undefined;
  const lines = members.map((member) => `${docComment(member)}${propertyKey(member.name)}: ${literal(member.value)},`);
  const body = lines.join('\n').replace(/^/gm, '  ');
  return `${docComment(definition.shape)}export const ${definition.name} = {\n${body}\n} as const;`;
}

/** An enum may be referred to, be nullable, be made of several, or stand beside a type that allows further values. */
function membersOf({ shape }: Definition, definitions: Definitions): NamedValue[] {
  const alternatives = alternativesOf([shape], definitions);
  if (!alternatives.every(({ kind }) => ['enum', 'null', 'string', 'integer', 'number'].includes(kind))) return [];
  const enums = alternatives.filter((each) => each.kind === 'enum');
  const values = [...new Set(enums.flatMap((each) => each.values))];
  if (values.some((value) => typeof value === 'object')) return [];
  const given = Map.groupBy(
    enums.flatMap(({ namedValues = [] }) => namedValues),
    ({ value }) => value,
  );
  const members = values.flatMap((value): NamedValue[] => given.get(value) ?? [{ name: nameOfValue(value), value }]);
  return withUniqueNames(members, (member) => given.has(member.value));
}

/** `dark-blue` gives `DarkBlue`, and `IN_PROGRESS` is left alone. */
function nameOfValue(value: Json): string {
  const text = String(value);
  if (text === '') return 'Empty';
  if (/^-?\d+(\.\d+)?$/.test(text)) return `Value${text.replace('-', 'Minus').replace('.', '_')}`;
  return isIdentifier(text) && /^\p{Lu}/u.test(text) ? text : toName(text);
}

/** Text without a word, such as `>=`, becomes a quoted key. */
function toName(text: string): string {
  return wordsOf(text).length > 0 ? pascalCase(text) : text;
}

/** The lower rank keeps a contested name. A name that the schema gives has rank 0. */
function rankOfDerivedName(name: string, value: string): number {
  if (name === value) return 1;
  return /^\p{L}/u.test(value) ? 2 : 3;
}

/** Of `created` and `-created`, the first is `Created` whatever their order, and the second goes by its value. */
function withUniqueNames(members: NamedValue[], isGiven: (member: NamedValue) => boolean): NamedValue[] {
  const keyOf = ({ name, value }: NamedValue): string => `${literal(value)} ${name}`;
  const distinct = [...new Map(members.map((member) => [keyOf(member), member])).values()];
  const names = new NameScope().claimAll(
    distinct.map((member) => {
      const text = String(member.value);
      const wanted = isIdentifier(member.name) ? member.name : toName(member.name);
      if (isGiven(member)) return { key: keyOf(member), wanted, rank: 0 };
      const rank = rankOfDerivedName(wanted, text);
      // A key of digits would move to the front of `Object.values`.
      return { key: keyOf(member), wanted, rank, ...(!/^\d*$/.test(text) && { fallback: text }) };
    }),
  );
  return distinct.map((member) => ({ ...member, name: names.get(keyOf(member)) ?? member.name }));
}
