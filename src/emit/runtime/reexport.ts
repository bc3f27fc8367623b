import { compareText } from '../../base/order.js';
import { bracketed } from '../code/layout.js';
import type { Module } from '../code/module.js';
import { runtimeSource } from './modules.js';

const EXPORT_LIST = /^export (type )?\{([^}]*)\}/gm;
const EXPORTED_NAME = /(type )?(?:[\w$]+ as )?([\w$]+)/g;
const OTHER_EXPORT = /^export (?!(type )?\{)/m;

/**
 * Passes on what these barrels of the runtime export. It lists the names, so that a later runtime package adds none to
 * a library's entry point before the next sync.
 */
export function reexportRuntime(module: Module, barrels: string[]): void {
  const passedOn = new Set<string>();
  const statements = barrels.flatMap((barrel) => {
    const exported = exportsOf(barrel).filter(({ name }) => !passedOn.has(name));
    for (const { name } of exported) passedOn.add(name);
    const specifier = module.specifier(module.runtimeLocation(barrel));
    return [false, true].flatMap((areTypes) => {
      const names = exported.filter(({ isType }) => isType === areTypes).map(({ name }) => name);
      const list = bracketed('{', names.sort(compareText), '}');
      return names.length > 0 ? `export ${areTypes ? 'type ' : ''}${list} from ${specifier};` : [];
    });
  });
  module.add(statements.join('\n'));
}

function exportsOf(barrel: string): { name: string; isType: boolean }[] {
  const source = runtimeSource(barrel).replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  if (OTHER_EXPORT.test(source)) throw new Error(`runtime/${barrel}.ts has to export by lists of names.`);
  return [...source.matchAll(EXPORT_LIST)].flatMap(([, typeKeyword, list = '']) =>
    [...list.matchAll(EXPORTED_NAME)].map(([, ownKeyword, name = '']) => ({
      name,
      isType: Boolean(typeKeyword ?? ownKeyword),
    })),
  );
}
