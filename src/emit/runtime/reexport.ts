import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { runtimeSource } from './modules.js';

const EXPORT_LIST = /^export (type )?\{([^}]*)\}/gm;
const OTHER_EXPORT = /^export (?!(type )?\{)/m;

/**
 * Passes on what these barrels of the runtime export. It lists the names, so that a later runtime package adds none to
 * a library's entry point before the next sync.
 */
export function reexportRuntime(module: Module, barrels: string[]): void {
  const passedOn = new Set<string>();
  const statements = barrels.map((barrel) => {
    const names = exportsOf(barrel).filter((name) => !passedOn.has(name));
    for (const name of names) passedOn.add(name);
    const areTypes = names.every((name) => name.startsWith('type '));
    const list = bracketed('{', areTypes ? names.map((name) => name.slice('type '.length)) : names, '}');
    return `export ${areTypes ? 'type ' : ''}${list} from ${module.specifier(module.runtimeLocation(barrel))};`;
  });
  module.add(statements.join('\n'));
}

/** Those of types begin with `type `. */
function exportsOf(barrel: string): string[] {
  const source = runtimeSource(barrel).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  if (OTHER_EXPORT.test(source)) throw new Error(`runtime/${barrel}.ts has to export by lists of names.`);
  return [...source.matchAll(EXPORT_LIST)].flatMap(([, keyword = '', list = '']) =>
    list
      .split(',')
      .map((item) => item.trim().replace(/\w+ as /, ''))
      .filter(Boolean)
      .map((name) => keyword + name),
  );
}
