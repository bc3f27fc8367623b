import { parseArgs, type ParseArgsOptionsConfig } from 'node:util';
import { InputError } from '../base/diagnostic.js';
import { didYouMean } from '../base/suggest.js';
import type { Command, Option } from './command.js';
import { COMMANDS } from './commands.js';

export interface Arguments {
  command: Command;
  positionals: string[];
  directory?: string;
  options: Record<string, string | boolean>;
}

const NAMES = Object.keys(COMMANDS);

/** Options may come before the command, so those of all commands are known while parsing. */
const ALL_OPTIONS = Object.values(COMMANDS).flatMap(({ options }) => Object.entries(options));

const PARSER_OPTIONS: ParseArgsOptionsConfig = {
  ...Object.fromEntries(
    ALL_OPTIONS.map(([name, option]) => [name, { type: 'value' in option ? 'string' : 'boolean' }]),
  ),
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
};

export function parseArguments(given: readonly string[]): Arguments | 'help' | 'version' {
  const args = given.map(withDeclaredSpelling);
  const parsed = parseArgs({ args, options: PARSER_OPTIONS, allowPositionals: true, strict: false });
  const [name, ...rest] = parsed.positionals;
  if (parsed.values['help'] || name === 'help') return 'help';
  if (parsed.values['version']) return 'version';

  if (name === undefined) throw usageError('A command is missing.', `Use one of ${NAMES.join(', ')}.`);
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw unknownName(name, NAMES, 'a command');
  const flags = Object.keys(command.options).map((option) => `--${option}`);
  const options: Arguments['options'] = {};
  for (const [key, value] of Object.entries(parsed.values)) {
    const option = Object.hasOwn(command.options, key) ? command.options[key] : undefined;
    if (!option) throw unknownName(`--${key}`, flags, `an option of ${name}`);
    options[key] = valueOf(key, option, value);
  }

  const required = command.positionals ?? [];
  const missing = required[rest.length];
  if (missing !== undefined) throw usageError(`<${missing}> is missing.`, `Write it after ${name}.`);
  const [directory, extra] = rest.slice(required.length);
  if (extra !== undefined)
    throw usageError(`${JSON.stringify(extra)} is one directory too many.`, 'Name a folder above both.');
  return { command, positionals: rest.slice(0, required.length), directory, options };
}

/** Nx takes both `--dry-run` and `--dryRun`. */
function withDeclaredSpelling(argument: string): string {
  const camelCase = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return argument.replace(/(?<=^--)[^=]+/, (written) => {
    return ALL_OPTIONS.find(([name]) => camelCase(name) === camelCase(written))?.[0] ?? written;
  });
}

function valueOf(name: string, option: Option, value: unknown): string | boolean {
  if (!('value' in option)) return oneOf(String(value), ['true', 'false'], `a value of --${name}`) === 'true';
  if (typeof value !== 'string' || value === '' || value.startsWith('-'))
    throw usageError(`--${name} has no value.`, `Write --${name}=<value>.`);
  return option.choices ? oneOf(value, option.choices.names, option.choices.noun) : value;
}

function oneOf(given: string, known: readonly string[], what: string): string {
  if (!known.includes(given)) throw unknownName(given, known, what);
  return given;
}

function unknownName(given: string, known: readonly string[], what: string): InputError {
  const remedy = didYouMean(given, known) ?? `Use one of ${known.join(', ')}.`;
  return usageError(`${JSON.stringify(given)} is not ${what}.`, remedy);
}

function usageError(cause: string, remedy: string): InputError {
  return new InputError({ file: 'nx-data-layer', cause, remedy: `${remedy} See --help.` });
}
