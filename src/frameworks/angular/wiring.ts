import ts from 'typescript';
import { pascalCase } from '../../model/names.js';
import type { Wiring } from '../apps/application-support.js';
import { importOptions } from '../apps/import-options.js';
import { calleeOf, type Script } from '../apps/script.js';

/** The server's and the tests' configs build on the browser's, which is the one to add to. */
const NOT_THE_MAIN_CONFIG = /[.-]server[.-][^/]*$/;

export const ANGULAR_WIRING: Wiring = {
  providerImport: { name: 'provideDataLayer', entryPoints: ['', '/angular'] },

  wire(scripts, library, files, optionsFile) {
    const [found, another] = scripts
      .filter(({ path }) => !NOT_THE_MAIN_CONFIG.test(path))
      .flatMap((script) => rootConfigs(script).map((config) => ({ script, config })));
    if (!found || another) return undefined;
    const { script, config } = found;
    const providers = propertyOf(config, 'providers');
    const list = providers && ts.isPropertyAssignment(providers) ? providers.initializer : undefined;
    // A list that is made elsewhere, or that a spread may bring, is not ours to replace.
    const isExtensible = providers
      ? list && ts.isArrayLiteralExpression(list)
      : !config.properties.some(ts.isSpreadAssignment);
    if (!isExtensible) return undefined;

    // The preset's application loads its features lazily, which the main entry point would undo.
    const isLazy = optionsFile !== undefined && files.kindOf(`${library.root}/src/angular.ts`);
    const from = library.importPath + (isLazy ? '/angular' : '');
    const provide = script.addImport('provideDataLayer', from, `provide${pascalCase(library.name)}`);
    const call = `${provide}(${importOptions(script, library, optionsFile)})`;
    if (list && ts.isArrayLiteralExpression(list)) script.append(list, call);
    else script.append(config, `providers: [${call}]`);
    script.save(files);
    return script.path;
  },

  instruction: ({ importPath }) => [
    `import { provideDataLayer } from '${importPath}';`,
    "and add provideDataLayer() to the application's root providers.",
  ],
};

/** An `ApplicationConfig`, the config written out in `bootstrapApplication`, or the module that is bootstrapped. */
function rootConfigs(script: Script): ts.ObjectLiteralExpression[] {
  return script.all(ts.isObjectLiteralExpression).filter((object) => {
    const { parent } = object;
    if (ts.isVariableDeclaration(parent) || ts.isSatisfiesExpression(parent)) {
      return parent.type?.getText() === 'ApplicationConfig';
    }
    if (!ts.isCallExpression(parent)) return false;
    if (calleeOf(parent) === 'bootstrapApplication') return parent.arguments[1] === object;
    return calleeOf(parent) === 'NgModule' && propertyOf(object, 'bootstrap') !== undefined;
  });
}

function propertyOf(object: ts.ObjectLiteralExpression, key: string): ts.ObjectLiteralElementLike | undefined {
  return object.properties.find(({ name }) => name && 'text' in name && name.text === key);
}
