/** Begins every query key. Each library gets this file with its own name in it. */
export const LIBRARY = 'data-layer';
