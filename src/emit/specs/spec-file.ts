import { stringLiteral } from '../code/escape.js';
import { indent } from '../code/layout.js';
import { Module } from '../code/module.js';
import type { EmitContext } from '../context.js';
import type { TestStyle } from '../framework.js';
import { renderModule } from '../templates.js';

/** A test with its statements, or one that cannot be written and says why in its title. */
export interface Test {
  title: string;
  statements?: string[];
}

export interface Group {
  title: string;
  /** Statements that its tests share. */
  setUp: string[];
  tests: Test[];
}

/** The names that tests give their own values. */
const LOCALS = [
  'args',
  'call',
  'client',
  'data',
  'latest',
  'mappers',
  'outline',
  'pages',
  'reply',
  'repository',
  'sent',
  'token',
  'Example',
];

export class SpecModule extends Module {
  readonly style: TestStyle;

  constructor(path: string, { config, framework }: EmitContext) {
    super(path, config, LOCALS);
    this.style = framework.tests;
  }
}

/** @param expects False for a file of nothing but todos, where the import would be unused. */
export function importRunner(module: Module, { config }: EmitContext, expects = true): void {
  const runner = config.testRunner === 'vitest' ? 'vitest' : '@jest/globals';
  for (const name of ['describe', 'it', ...(expects ? ['expect'] : [])]) module.value(runner, name);
}

export function renderSpec(title: string, groups: Group[], module: Module, context: EmitContext): string {
  const block = (statements: string[], depth: number): string =>
    depth === 0 ? statements.join('\n') : indent(block(statements, depth - 1));
  const expects = groups.some(({ tests }) => tests.some(({ statements }) => statements));
  importRunner(module, context, expects);
  const write = ({ title: name, statements }: Test): string =>
    statements
      ? `it(${stringLiteral(name)}, async () => {\n${block(statements, 1)}\n});`
      : `it.todo(${stringLiteral(name)});`;
  return renderModule(context.render, 'spec.ts', module, {
    preamble: context.framework.tests.preamble,
    title: stringLiteral(title),
    groups: groups.map(({ title: name, setUp, tests }) => ({
      title: stringLiteral(name),
      body: block([[...(setUp.length > 0 ? [setUp.join('\n')] : []), ...tests.map(write)].join('\n\n')], 2),
    })),
  });
}
