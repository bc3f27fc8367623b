import { isRecord, memberOf } from '../values.js';
import { type ErrorContext, firstText, type ReportedError } from './reader.js';

/** Where Django, Rails and Nest put what concerns an object as a whole. */
const WHOLE_OBJECT = ['non_field_errors', '__all__', 'base', '...'];

/**
 * The messages in a tree that has the shape of the request, or undefined where a leaf is not a message.
 * @example { "email": ["Taken."], "addresses": [{}, { "city": ["Needed."] }] }
 */
export function nestedMessages(tree: unknown, context: ErrorContext, path: string[] = []): ReportedError[] | undefined {
  const field = path.join('.');
  if (typeof tree === 'string') return [{ field, message: tree }];
  // In a list, null stands for an item without errors.
  if (tree === null) return [];
  if (typeof tree !== 'object') return undefined;

  const found: ReportedError[] = [];
  for (const [key, child] of Object.entries(tree)) {
    const childPath = [...path, key];
    const isWholeObject = WHOLE_OBJECT.includes(key) && !context.hasField(childPath.join('.'));
    const message = Array.isArray(tree) ? messageOf(child) : undefined;
    const errors = message ? [{ field, ...message }] : nestedMessages(child, context, isWholeObject ? path : childPath);
    if (!errors) return undefined;
    found.push(...errors);
  }
  return found;
}

/** An item of a list of messages: a text, or an object that also has its code. */
function messageOf(item: unknown): ReportedError | undefined {
  if (typeof item === 'string') return { message: item };
  const message = isRecord(item) && firstText(item, 'message', 'error');
  return message ? { message, code: firstText(item, 'code', 'error') } : undefined;
}

/** The same for the tree under one key of the body, where that holds any message. */
export function messagesUnder(body: unknown, key: string, context: ErrorContext): ReportedError[] | undefined {
  const tree = memberOf(body, key);
  const found = isRecord(tree) ? nestedMessages(tree, context) : undefined;
  return found?.length ? found : undefined;
}
