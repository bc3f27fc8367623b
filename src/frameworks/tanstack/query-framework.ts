import type { EmitContext } from '../../emit/context.js';

/** The constant in a provider's file that every hook is given. */
export const CONTEXT_CONSTANT = 'dataLayerContext';

/** What differs between the frameworks whose hooks are built on TanStack Query. */
export interface QueryFramework {
  /** Its folder in the runtime and in a library, and its entry point. */
  name: string;
  /** What a file of hooks begins with. */
  hooksDirective?: string;
  /** The text of the file that ties the runtime to one library. It exports {@link CONTEXT_CONSTANT}. */
  providerFile(context: EmitContext): string;
  /** The exports of that file which the entry point passes on. */
  providerExports: string[];
}
