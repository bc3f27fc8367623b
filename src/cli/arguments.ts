import { parseArgs } from 'node:util';
import { InputError } from '../base/diagnostic.js';
import { didYouMean } from '../base/suggest.js';
import { REPORTERS, type Reporter } from '../sync/index.js';

export const HELP = `Usage: nx-data-layer <command> [directory] [options]

Commands:
  sync     Bring the generated code up to date with its schemas
  check    Tell whether it is up to date; writes nothing
  pull     Fetch remote schemas into their snapshot files

The directory holds data-layer.json, or data layers further down. It defaults to the current one.

Options of sync:
  --force              Overwrite generated files that were edited by hand
  --watch              Sync again whenever an input changes
  --reporter <name>    ${REPORTERS.join(', ')}

Options of check:
  --base <git ref>     Report API changes since that commit, not since the last sync
  --failOnBreaking     Exit 1 if an API change is breaking
  --reporter <name>    ${REPORTERS.join(', ')}

Options of pull:
  --check              Only tell whether the server has moved on
  --source <name>      Only this source

  -h, --help           Show this text
  -v, --version        Show the version

Exit codes: 0 in sync, 1 drift, 2 bad input.`;

const OPTIONS = {
  force: { type: 'boolean' },
  watch: { type: 'boolean' },
  reporter: { type: 'string' },
  base: { type: 'string' },
  failOnBreaking: { type: 'boolean' },
  check: { type: 'boolean' },
  source: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const COMMAND_OPTIONS = {
  sync: ['force', 'watch', 'reporter'],
  check: ['base', 'failOnBreaking', 'reporter'],
  pull: ['check', 'source'],
};
const COMMANDS = ['sync', 'check', 'pull'] as const;

export interface Options {
  force?: boolean;
  watch?: boolean;
  reporter?: Reporter;
  base?: string;
  failOnBreaking?: boolean;
  check?: boolean;
  source?: string;
}

export type Invocation =
  | { command: 'help' }
  | { command: 'version' }
  | { command: (typeof COMMANDS)[number]; directory?: string; options: Options };

export function parseArguments(given: readonly string[]): Invocation {
  // Nx takes both spellings of an option.
  const args = given.map((argument) => argument.replace(/^--fail-on-breaking\b/, '--failOnBreaking'));
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true, strict: false });
  const [name, directory, extra] = positionals;
  if (values.help || name === 'help') return { command: 'help' };
  if (values.version) return { command: 'version' };

  if (name === undefined) throw usageError('A command is missing.', `Use one of ${COMMANDS.join(', ')}.`);
  const command = oneOf(name, COMMANDS, 'a command');
  const flags = COMMAND_OPTIONS[command].map((option) => `--${option}`);
  const options: Record<string, string | boolean> = {};
  for (const [option, value] of Object.entries(values)) {
    oneOf(`--${option}`, flags, `an option of ${command}`);
    options[option] = valueOf(option as keyof typeof OPTIONS, value);
  }
  if (extra !== undefined)
    throw usageError(`${JSON.stringify(extra)} is one directory too many.`, 'Name a folder above both.');
  if (typeof options['reporter'] === 'string') oneOf(options['reporter'], REPORTERS, 'a reporter');
  return { command, directory, options };
}

function valueOf(option: keyof typeof OPTIONS, value: string | boolean | undefined): string | boolean {
  if (OPTIONS[option].type === 'boolean')
    return oneOf(String(value), ['true', 'false'], `a value of --${option}`) === 'true';
  if (typeof value === 'string' && /^[^-]/.test(value)) return value;
  throw usageError(`--${option} has no value.`, `Write --${option}=<value>.`);
}

function oneOf<T extends string>(given: string, known: readonly T[], what: string): T {
  const match = known.find((each) => each === given);
  if (match !== undefined) return match;
  throw usageError(
    `${JSON.stringify(given)} is not ${what}.`,
    didYouMean(given, known) ?? `Use one of ${known.join(', ')}.`,
  );
}

function usageError(cause: string, remedy: string): InputError {
  return new InputError({ file: 'nx-data-layer', cause, remedy: `${remedy} See --help.` });
}
