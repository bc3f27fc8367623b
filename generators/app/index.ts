// Yeoman's entry point: it looks for `generators/app` in a package whose folder name begins with `generator-`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Generator, { type BaseOptions } from 'yeoman-generator';
import { packageRoot } from '../../src/base/package-root.js';
import { badOption } from '../../src/workspace/bad-input.js';
import type { Prompter } from '../../src/workspace/repository/questions.js';
import type { YeomanOptions } from '../../src/workspace/yeoman/add-without-nx.js';

interface OptionSchema {
  type: string;
  description: string;
  enum?: string[];
}

/** The options are read from Nx's generator, so the two cannot differ. Projects are Nx's alone. */
const SCHEMA = readFileSync(join(packageRoot, 'generators/repository/schema.json'), 'utf8');
const OPTIONS = Object.entries((JSON.parse(SCHEMA) as { properties: Record<string, OptionSchema> }).properties).filter(
  ([name]) => name !== 'project',
);

export default class DataLayerGenerator extends Generator {
  private readonly given: Record<string, unknown> = this.options;

  constructor(args: string[], options: BaseOptions) {
    // The install is done as under Nx, with the package manager that the project uses.
    super(args, options, { customInstallTask: true });
    for (const [name, { type, description }] of OPTIONS) {
      if (name === 'name') this.argument(name, { type: String, description, required: false });
      else this.option(name, { type: type === 'boolean' ? Boolean : String, description });
    }
    this.option('dryRun', { type: Boolean, description: 'Lists the files, and writes nothing.' });
  }

  initializing(): void {
    for (const [name, { enum: values }] of OPTIONS) {
      const value = this.given[name];
      if (value !== undefined && values && !values.includes(String(value))) {
        throw badOption(name, `${JSON.stringify(value)} is not known.`, `Give one of: ${values.join(', ')}.`);
      }
    }
  }

  /** Not through Yeoman's own files, which would ask about each generated file, and could leave the library half synced. */
  async writing(): Promise<void> {
    // It loads Nx's devkit, which `yo --help` has no use for.
    const { addWithoutNx } = await import('../../src/workspace/yeoman/add-without-nx.js');
    await addWithoutNx(this.destinationRoot(), this.given as YeomanOptions, prompterOf(this));
  }
}

/** Not a method, since Yeoman runs each of those as a step. */
function prompterOf(generator: Generator): Prompter {
  return {
    async text(message) {
      const validate = (typed: string): true | string => typed.trim() !== '' || 'Give one.';
      return (await generator.prompt<{ schema: string }>({ type: 'input', name: 'schema', message, validate })).schema;
    },
    async choice(message, labels) {
      const choices = labels.map((name, value) => ({ name, value }));
      return (await generator.prompt<{ index: number }>({ type: 'select', name: 'index', message, choices })).index;
    },
  };
}
