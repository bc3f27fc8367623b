import type { QueryFunctionContext } from '@tanstack/query-core';

/** The core's class. A copy of the runtime imports from Vue Query, where the name stands for a subclass. */
export type QueryClient = QueryFunctionContext['client'];
