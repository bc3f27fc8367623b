import type { Conventions } from '../config/conventions.js';
import { kebabCase, wordsOf } from './names.js';

/** A group's name stands twice in its repository's paths, which have to stay within 200 characters. */
const MAX_GROUP_LENGTH = 72;

/**
 * The name of the group for a tag or a type that nobody has renamed. One that is too long keeps its last words, since
 * such a name starts with its namespaces.
 */
export function groupName(subject: string, { shortPaths }: Conventions): string {
  const whole = kebabCase(subject);
  if (!shortPaths || whole.length <= MAX_GROUP_LENGTH) return whole;
  const words = wordsOf(subject).map((word) => word.toLowerCase());
  while (words.length > 1 && words.join('-').length > MAX_GROUP_LENGTH) words.shift();
  return kebabCase(words.join('-').slice(0, MAX_GROUP_LENGTH));
}
