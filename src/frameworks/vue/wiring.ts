import ts from 'typescript';
import { pascalCase } from '../../model/names.js';
import type { Wiring } from '../apps/application-support.js';
import { importOptions } from '../apps/import-options.js';
import { calleeOf, type Script } from '../apps/script.js';

export const VUE_WIRING: Wiring = {
  providerImport: { name: 'DataLayerPlugin', entryPoints: ['/vue'] },

  wire(scripts, library, files, optionsFile) {
    const [found, another] = scripts.flatMap((script) => mountsIn(script).map((mount) => ({ script, mount })));
    if (!found || another) return undefined;
    const { script, mount } = found;
    const name = pascalCase(library.name);
    const create = script.addImport('createDataClient', library.importPath, `create${name}Client`);
    const plugin = script.addImport('DataLayerPlugin', `${library.importPath}/vue`, `${name}Plugin`);
    const use = `.use(${plugin}, { client: ${create}(${importOptions(script, library, optionsFile)}) })`;

    // It goes last, so that it finds the application's own VueQueryPlugin.
    const app = mount.expression;
    const statement = mount.parent.parent;
    const standsAlone =
      ts.isIdentifier(app) && ts.isExpressionStatement(statement) && ts.isSourceFile(statement.parent);
    if (standsAlone) script.wrap(statement, `${app.text}${use};\n`, '');
    else script.wrap(app, '', use);
    script.save(files);
    return script.path;
  },

  instruction: ({ importPath }) => [
    `import { createDataClient } from '${importPath}';`,
    `import { DataLayerPlugin } from '${importPath}/vue';`,
    'and call app.use(DataLayerPlugin, { client: createDataClient() }) before the application is mounted.',
  ],
};

/** The `app.mount` of each call in a script that makes an application for the browser. */
function mountsIn(script: Script): ts.PropertyAccessExpression[] {
  if (!script.imports('createApp', 'vue')) return [];
  const mounts = script.all(ts.isCallExpression).filter((call) => calleeOf(call) === 'mount');
  return mounts.map(({ expression }) => expression).filter(ts.isPropertyAccessExpression);
}
