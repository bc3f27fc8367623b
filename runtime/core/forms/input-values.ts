// What the value of one input may stand for.
import { isBlob } from '../files.js';
import { isDate, isPlainObject } from '../values.js';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LOCAL_DATE_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?$/;
const LOCAL_TIME = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;

/** A list or a group of fields. Dates and files are objects too, but single values. */
export function isContainer(value: unknown): value is object {
  return Array.isArray(value) || (isPlainObject(value) && !isBlob(value));
}

/** What an input holds while nothing is entered. A number input gives `NaN`, and a file input a file with no name. */
export function isEmpty(value: unknown): boolean {
  if (isFileList(value)) return value.length === 0;
  if (isBlob(value)) return value.size === 0 && 'name' in value && value.name === '';
  if (isDate(value)) return Number.isNaN(value.getTime());
  return value === undefined || value === null || value === '' || Number.isNaN(value);
}

/** The value itself, and then each other thing that it may mean. */
export function readingsOf(value: unknown): unknown[] {
  if (isFileList(value)) return [value[0], Array.from(value)];
  if (isDate(value)) return [value, value.toISOString(), localDateOf(value)];
  if (typeof value === 'number') return [value, String(value)];
  return typeof value === 'string' ? [value, ...readingsOfText(value.trim())] : [value];
}

function readingsOfText(text: string): unknown[] {
  if (NUMBER.test(text)) {
    const isLargeInteger = /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text));
    return isLargeInteger ? [BigInt(text), Number(text)] : [Number(text)];
  }
  if (text === 'true' || text === 'on' || text === 'false') return [text !== 'false'];
  if (LOCAL_TIME.test(text)) return [(text.length === 'hh:mm'.length ? `${text}:00` : text) + localOffset()];
  return isLocalDateTime(text) ? [new Date(text).toISOString()] : [];
}

/** As `<input type="datetime-local">` gives it. `Date` alone would take 30 February for a day in March. */
function isLocalDateTime(text: string): boolean {
  return LOCAL_DATE_TIME.exec(text)?.[1] === localDateOf(new Date(text));
}

function localDateOf(date: Date): string {
  return `${padded(date.getFullYear(), 4)}-${padded(date.getMonth() + 1)}-${padded(date.getDate())}`;
}

function localOffset(): string {
  const minutes = -new Date().getTimezoneOffset();
  return `${minutes < 0 ? '-' : '+'}${padded(Math.trunc(Math.abs(minutes) / 60))}:${padded(Math.abs(minutes) % 60)}`;
}

function padded(number: number, digits = 2): string {
  return String(number).padStart(digits, '0');
}

function isFileList(value: unknown): value is ArrayLike<Blob> {
  return Object.prototype.toString.call(value) === '[object FileList]';
}
