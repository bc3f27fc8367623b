import type { Command } from './command.js';
import { COMMANDS } from './commands.js';

const OPTION_WIDTH = 19;

export function helpText(): string {
  const commands = Object.entries(COMMANDS);
  const width = Math.max(...commands.map(([name]) => name.length)) + 2;
  return [
    'Usage: nx-data-layer <command> [directory] [options]',
    ...commands.flatMap(([name, { positionals }]) =>
      positionals ? `       nx-data-layer ${name} <${positionals.join('> <')}> [directory] [options]` : [],
    ),
    '',
    'Commands:',
    ...commands.map(([name, { summary }]) => row(name, width, summary)),
    '',
    'The directory contains data-layer.json, or data layers further down. It defaults to the current one.',
    '',
    ...commands.flatMap(([name, command]) => [`Options of ${name}:`, ...optionRows(command), '']),
    row('-h, --help', OPTION_WIDTH, 'Show this text'),
    row('-v, --version', OPTION_WIDTH, 'Show the version'),
    '',
    'Exit codes: 0 fine, 1 drift or another finding, 2 bad input.',
  ].join('\n');
}

function optionRows({ options }: Command): string[] {
  return Object.entries(options).map(([name, option]) =>
    row('value' in option ? `--${name} <${option.value}>` : `--${name}`, OPTION_WIDTH, option.help),
  );
}

function row(name: string, width: number, text: string): string {
  return `  ${name.padEnd(width)}  ${text}`;
}
