import type { FileSystem } from '../base/file-system.js';
import { planSync } from './plan-sync.js';
import type { Plan, PlanOptions } from './plan.js';
import { Terminal } from './report/terminal.js';

/** For the generators, which report through Nx and would otherwise be silent during a long run. */
export async function planWithProgress(files: FileSystem, folder: string, options: PlanOptions = {}): Promise<Plan> {
  const terminal = new Terminal();
  try {
    return await planSync(files, folder, { ...options, progress: terminal.progress });
  } finally {
    terminal.clearProgress();
  }
}
