/** Without it, only what fits into the time that CI has is run. */
export const RUNS_ALL = Boolean(process.env['E2E_ALL']);
