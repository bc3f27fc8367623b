import type { Place } from '../base/diagnostic.js';

/** The media types that a binding picks, where an operation offers several. At least one is set. */
export interface MediaChoice {
  accept?: string | undefined;
  contentType?: string | undefined;
}

/** One way in which an operation is called: with its usual media types, or with those of a binding. */
export interface OperationUse extends MediaChoice {
  /** The operation's name. */
  operation: string;
  /** The binding, or one of its keys. */
  placeOf?: (...keys: string[]) => Place;
}

/** Tells apart the uses of one operation. Undefined for the usual one. */
export function describeChoice({ accept, contentType }: MediaChoice = {}): string | undefined {
  const parts = [contentType && `sends ${contentType}`, accept && `accepts ${accept}`];
  return parts.filter(Boolean).join(', ') || undefined;
}

/** An operation's name, with its form where it has one. */
export function keyOfUse(name: string, choice: MediaChoice | undefined): string {
  return [name, describeChoice(choice)].filter(Boolean).join(' ');
}
