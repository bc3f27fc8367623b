import type { Module } from '../code/module.js';

/** What a framework changes in a repository class. Each function imports what it names, and gives the text to write. */
export interface RepositoryStyle {
  /** The runtime class to extend. Its type parameters are the operations and the mappers. */
  parent(module: Module): string;
  call: Delivery;
  stream: Delivery;
  /** The type of a method's options, from that of its transport's. */
  options(own: string, module: Module): string;
  /** Lines that go before the user's class. */
  decorators(module: Module): string[];
}

/** How a method hands over its result. */
export interface Delivery {
  /** The member of the parent class that the method calls. */
  member: string;
  /** The generic type around the result. */
  wrapper(module: Module): string;
}

export const PROMISE_STYLE: RepositoryStyle = {
  parent: (module) => module.runtime('core/repository/repository', 'Repository'),
  call: { member: '$call', wrapper: () => 'Promise' },
  stream: { member: '$stream', wrapper: () => 'AsyncIterable' },
  options: (own) => own,
  decorators: () => [],
};
