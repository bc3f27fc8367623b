import { InputError } from '../../base/diagnostic.js';
import type { Prompter } from './questions.js';

/** Undefined where Nx would ask nothing itself: in CI, with `--no-interactive`, or without a terminal. */
export function terminalPrompter(): Prompter | undefined {
  const isInCi = !['', 'false', undefined].includes(process.env['CI']);
  if (isInCi || process.env['NX_INTERACTIVE'] !== 'true' || !process.stdin.isTTY || !process.stdout.isTTY)
    return undefined;
  return {
    async text(message) {
      const { text } = await import('@clack/prompts');
      return unlessCancelled<string>(
        await text({ message, validate: (typed) => (typed?.trim() ? undefined : 'Give one.') }),
      );
    },
    async choice(message, labels) {
      const { select } = await import('@clack/prompts');
      return unlessCancelled<number>(
        await select({ message, options: labels.map((label, value) => ({ label, value })) }),
      );
    },
  };
}

function unlessCancelled<Answer>(answer: Answer | symbol): Answer {
  if (typeof answer !== 'symbol') return answer;
  throw new InputError({ file: '--schema', cause: 'The question was cancelled.', remedy: 'Nothing was written.' });
}
