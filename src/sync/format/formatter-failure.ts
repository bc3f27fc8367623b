import { InputError } from '../../base/diagnostic.js';
import type { Formatter } from './find-formatter.js';

const MAX_LINES = 12;

/** @param file The file it was formatting, where that is known. */
export function formatterFailure({ name, settings }: Formatter, message: string, file?: string): InputError {
  return new InputError({
    file: file ?? [...settings.keys()][0] ?? 'package.json',
    cause: `${name} failed: ${message.trim().split('\n').slice(0, MAX_LINES).join('\n')}\n`,
    remedy: `Correct its settings or the template that it cannot parse, or set "format": false in data-layer.json.`,
  });
}
