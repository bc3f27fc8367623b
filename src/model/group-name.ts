import type { Conventions } from '../config/conventions.js';
import { kebabCase, wordsOf } from './names.js';

/** A group's name stands twice in its repository's paths, which have to stay within 200 characters. */
const LONGEST_GROUP = 72;

/**
 * The name of the group for a tag or a type that nobody has renamed. One that is too long keeps its last words, since
 * such a name starts with its namespaces.
 */
export function groupName(subject: string, { shortPaths }: Conventions): string {
  const whole = kebabCase(subject);
  if (!shortPaths || whole.length <= LONGEST_GROUP) return whole;
  const words = wordsOf(subject).map((word) => word.toLowerCase());
  while (words.length > 1 && words.join('-').length > LONGEST_GROUP) words.shift();
  return kebabCase(words.join('-').slice(0, LONGEST_GROUP));
}
