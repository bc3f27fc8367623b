import type * as z from 'zod';
import { ownValue } from '../values.js';

/** What a message is about. */
export interface MessageDetails {
  /** Its dotted path, such as `lines.0.quantity`. */
  readonly field: string;
  /** The bound, the length or the step that the value does not keep to. It is 0 where there is none. */
  readonly limit: number | bigint;
}

/** A text, or a function that is asked at each validation. Where it gives undefined, the default is used. */
export type FormMessage = string | ((details: MessageDetails) => string | undefined);

const DEFAULT_MESSAGES = {
  required: 'This field is required.',
  invalid: 'This value is not valid.',
  number: 'Enter a number.',
  integer: 'Enter a whole number.',
  option: 'Choose one of the options.',
  file: 'Choose a file.',
  email: 'Enter an email address, such as name@example.com.',
  url: 'Enter a web address, such as https://example.com.',
  date: 'Enter a date.',
  dateTime: 'Enter a date and a time.',
  time: 'Enter a time.',
  pattern: 'This is not in the expected format.',
  unique: 'Each entry must be different.',
  minLength: ({ limit }) => `Enter at least ${counted(limit, 'character')}.`,
  maxLength: ({ limit }) => `Enter at most ${counted(limit, 'character')}.`,
  minItems: ({ limit }) => `Add at least ${counted(limit, 'item')}.`,
  maxItems: ({ limit }) => `Keep at most ${counted(limit, 'item')}.`,
  min: ({ limit }) => `Enter ${limit} or more.`,
  max: ({ limit }) => `Enter ${limit} or less.`,
  greaterThan: ({ limit }) => `Enter more than ${limit}.`,
  lessThan: ({ limit }) => `Enter less than ${limit}.`,
  multipleOf: ({ limit }) => `Enter a multiple of ${limit}.`,
} satisfies Record<string, FormMessage>;

type MessageName = keyof typeof DEFAULT_MESSAGES;

/** Every message of a form. A translation that has this type is complete. */
export type FormMessages = Readonly<Record<MessageName, FormMessage>>;

const BY_FORMAT: Readonly<Record<string, MessageName>> = {
  email: 'email',
  'idn-email': 'email',
  uri: 'url',
  url: 'url',
  date: 'date',
  'date-time': 'dateTime',
  time: 'time',
};

const BY_TYPE: Readonly<Record<string, MessageName>> = {
  number: 'number',
  int: 'integer',
  bigint: 'integer',
  date: 'dateTime',
  Blob: 'file',
};

/** By the JSON Schema keyword of a check that Zod has no code for. */
const BY_KEYWORD: Readonly<Record<string, MessageName>> = { uniqueItems: 'unique', enum: 'option', format: 'dateTime' };

/** @param value What the issue is about, after it was read from its input. */
export function messageFor(issue: z.core.$ZodIssue, field: string, value: unknown, own: Partial<FormMessages>): string {
  // The app's own `refine` has brought its message.
  if (issue.code === 'custom' && !issue.params?.['keyword']) return issue.message;
  const name = value === undefined ? 'required' : nameOf(issue);
  const textOf = (message: FormMessage | undefined): string | undefined =>
    typeof message === 'function' ? message({ field, limit: limitOf(issue) }) : message;
  return textOf(own[name]) ?? textOf(DEFAULT_MESSAGES[name]) ?? issue.message;
}

function nameOf(issue: z.core.$ZodIssue): MessageName {
  switch (issue.code) {
    case 'invalid_type':
      return ownValue(BY_TYPE, issue.expected) ?? 'invalid';
    case 'invalid_format':
      return ownValue(BY_FORMAT, issue.format) ?? 'pattern';
    case 'invalid_value':
      return 'option';
    case 'not_multiple_of':
      return 'multipleOf';
    case 'too_small':
      if (issue.origin === 'string') return 'minLength';
      return issue.origin === 'array' ? 'minItems' : issue.inclusive === false ? 'greaterThan' : 'min';
    case 'too_big':
      if (issue.origin === 'string') return 'maxLength';
      return issue.origin === 'array' ? 'maxItems' : issue.inclusive === false ? 'lessThan' : 'max';
    case 'custom':
      return ownValue(BY_KEYWORD, String(issue.params?.['keyword'])) ?? 'invalid';
    default:
      return 'invalid';
  }
}

function limitOf(issue: z.core.$ZodIssue): number | bigint {
  if (issue.code === 'too_small') return issue.minimum;
  if (issue.code === 'too_big') return issue.maximum;
  return issue.code === 'not_multiple_of' ? issue.divisor : 0;
}

function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
