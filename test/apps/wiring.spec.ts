import type { ProjectConfiguration } from '@nx/devkit';
import { format } from 'prettier';
import { Disk } from '../../src/base/disk.js';
import { filesUnder } from '../../src/base/file-system.js';
import { findApplication } from '../../src/workspace/apps/application.js';
import { wireApplication } from '../../src/workspace/apps/wire-application.js';
import type { Library } from '../../src/workspace/project/library.js';
import { describeLibrary } from '../../src/workspace/repository/describe-library.js';
import { Workspace } from '../../src/workspace/workspace.js';
import { scratchFolder } from '../support/library.js';

const PROJECTS = new Map<string, ProjectConfiguration>([['shop', { root: 'shop', projectType: 'application' }]]);

function workspaceWith(appFiles: Record<string, string>, rootFiles: Record<string, string> = {}) {
  const inApp = Object.entries(appFiles).map(([path, text]) => [`shop/${path}`, text]);
  const disk = new Disk(scratchFolder({ 'package.json': '{}', ...rootFiles, ...Object.fromEntries(inApp) }));
  const read = (path: string) => String(disk.read(`shop/${path}`));
  return {
    read,
    /** Formatting fails on anything that does not parse. */
    code: async (path: string) =>
      (await format(read(path), { filepath: path, singleQuote: true })).replace(/\s+/g, ' '),
    all: () => filesUnder(disk, 'shop', () => true).map((path) => [path, String(disk.read(path))]),
    wire(name = 'data-layer', settings: object = {}, appName = 'shop') {
      const app = findApplication(disk, PROJECTS, appName);
      const library = {
        name,
        root: `libs/${name}`,
        importPath: `@acme/${name}`,
        framework: app.framework,
        ...settings,
      };
      return wireApplication(new Workspace(disk), app, library as Library).join('\n');
    },
  };
}

const angularApp = (config: string) => ({
  'src/main.ts': 'bootstrapApplication(App, appConfig);',
  'src/app/app.config.server.ts': 'const serverConfig: ApplicationConfig = { providers: [] };',
  'src/app/app.config.ts': config,
});
const reactApp = (tree: string) => ({
  'src/main.tsx': `import { createRoot } from 'react-dom/client';\n\ncreateRoot(element).render(${tree});\n`,
  'src/app/app.spec.tsx': "import { createRoot } from 'react-dom/client';\ncreateRoot(element).render(<App />);",
});
const nextApp = (path: string, tree: string) => ({ 'next.config.js': '', [path]: `export default () => ${tree};\n` });

describe('in Angular', () => {
  it.each([
    [
      'a list',
      'const c: ApplicationConfig = { providers: [a(), /* last */] };',
      '[a(), provideDataLayer() /* last */]',
    ],
    ['an empty list', 'const c = { providers: [] } satisfies ApplicationConfig;', '[provideDataLayer()]'],
    ['no list', 'const c: ApplicationConfig = {};', '{ providers: [provideDataLayer()] }'],
    ['the bootstrap call', 'bootstrapApplication(App, { providers: [a] });', '[a, provideDataLayer()]'],
    ['a module', '@NgModule({ bootstrap: [App] }) class M {}', '[App], providers: [provideDataLayer()]'],
  ])('adds the provider to %s, once', async (_, config, expected) => {
    const workspace = workspaceWith(angularApp(config));
    expect(workspace.wire()).toBe('Set base URLs and credentials in shop/src/app/app.config.ts');
    const code = await workspace.code('src/app/app.config.ts');
    expect(code).toContain("import { provideDataLayer } from '@acme/data-layer';");
    expect(code).toContain(expected);
    const wired = workspace.all();
    expect([workspace.wire(), workspace.all()]).toEqual(['', wired]);
  });

  it("keeps the file's layout, and gives a second library a name of its own", () => {
    const lines = (...all: string[]) => all.join('\r\n');
    const start = "import { a } from 'a'; // needed";
    const config = ['const c: ApplicationConfig = {', '\tproviders: [', '\t\ta(),'];
    const workspace = workspaceWith(angularApp(lines(start, ...config, '\t],', '};')));
    workspace.wire();
    workspace.wire('billing');
    expect(workspace.read('src/app/app.config.ts')).toBe(
      lines(
        start,
        "import { provideDataLayer } from '@acme/data-layer';",
        "import { provideDataLayer as provideBilling } from '@acme/billing';",
        ...config,
        '\t\tprovideDataLayer(),',
        '\t\tprovideBilling(),',
        '\t],',
        '};',
      ),
    );
  });
});

describe('in React', () => {
  it.each([
    ['<App />', '<DataLayerProvider client={dataClient}> <App /> </DataLayerProvider>'],
    ['<StrictMode><Q><App /></Q></StrictMode>', '<Q> <DataLayerProvider client={dataClient}> <App />'],
    ['<Routes><Route /></Routes>', '<DataLayerProvider client={dataClient}> <Routes>'],
  ])('wraps %s, once', async (tree, expected) => {
    const workspace = workspaceWith(reactApp(tree));
    workspace.wire();
    const code = await workspace.code('src/main.tsx');
    expect(code).toContain("'@acme/data-layer/react'; const dataClient = createDataClient();");
    expect(code).toContain(expected);
    const wired = workspace.all();
    expect([workspace.wire(), workspace.all()]).toEqual(['', wired]);
  });

  it.each([
    ['src/app/layout.tsx', '<body>{children}</body>', 'src/app', './'],
    ['src/pages/_app.tsx', '<main><Component {...props} /></main>', 'src', '../'],
    ['app/root.tsx', '<Outlet />', 'app', './'],
  ])('gives %s a component that makes a client for each render on the server', async (path, tree, folder, way) => {
    const workspace = workspaceWith(nextApp(path, tree));
    expect(workspace.wire()).toContain(`shop/${folder}/data-layer-provider.tsx`);
    const code = await workspace.code(path);
    expect(code).toContain(`import { DataLayerProvider } from '${way}data-layer-provider';`);
    expect(code).toMatch(/<DataLayerProvider> ?(\{children\}|<Component|<Outlet)/);
    expect(await workspace.code(`${folder}/data-layer-provider.tsx`)).toMatch(/^'use client';/);
    const wired = workspace.all();
    expect([workspace.wire(), workspace.all()]).toEqual(['', wired]);
  });

  it.each([
    [{ 'package.json': '{ "workspaces": ["*"] }' }, '*'],
    [{ 'pnpm-workspace.yaml': 'packages: ["*"]' }, 'workspace:*'],
  ])('declares the library where the package manager links it: %j', (rootFiles, version) => {
    const workspace = workspaceWith({ ...reactApp('<App />'), 'package.json': '{ "name": "shop" }' }, rootFiles);
    workspace.wire();
    expect(JSON.parse(workspace.read('package.json')).dependencies).toEqual({ '@acme/data-layer': version });
  });
});

it.each([
  ['providers from elsewhere', angularApp('const c: ApplicationConfig = { providers };')],
  ['a spread config', angularApp('const c: ApplicationConfig = { ...base };')],
  ['two configs', angularApp('const a: ApplicationConfig = {}, b: ApplicationConfig = {};')],
  ['a tree from elsewhere', reactApp('tree')],
  ['a layout without children', nextApp('app/layout.tsx', '<body />')],
  ['a file in the way', { ...nextApp('app/root.tsx', '<Outlet />'), 'app/data-layer-provider.tsx': '// Mine.' }],
])('changes nothing, and says what to add, for %s', (_, files) => {
  const workspace = workspaceWith(files);
  const before = workspace.all();
  expect(workspace.wire()).toMatch(/Add it yourself:\n {2}import \{ \w+ \} from '@acme\/data-layer';/);
  expect(workspace.all()).toEqual(before);
});

it('refuses an unknown project, one of no framework, and a library for another', () => {
  const react = workspaceWith(reactApp('<App />'));
  expect(() => react.wire('data-layer', {}, 'shp')).toThrow('Did you mean "shop"?');
  expect(() => react.wire('data-layer', { framework: 'angular' })).toThrow('--framework=react');
  expect(() => workspaceWith({ 'src/main.ts': 'listen();' }).wire()).toThrow('no application of a framework');
});

it('keeps .js endings away from Next.js, which cannot follow them', () => {
  const extensionBeside = (dependencies: object) => {
    const folder = scratchFolder({
      'package.json': JSON.stringify({ dependencies }),
      'tsconfig.base.json': '{ "compilerOptions": { "module": "nodenext" } }',
    });
    const location = { root: 'libs/data', name: 'data', isProject: false };
    return describeLibrary(new Workspace(new Disk(folder)), location, {}).importExtension;
  };
  expect([extensionBeside({ react: '19' }), extensionBeside({ next: '16' })]).toEqual(['js', 'none']);
  const next = workspaceWith(nextApp('app/layout.tsx', '<body>{children}</body>'));
  expect(() => next.wire('data-layer', { importExtension: 'js' })).toThrow('"importExtension": "none"');
});

describe('in Vue', () => {
  const vueApp = (code: string) => ({ 'src/main.ts': `import { createApp } from 'vue';\n\n${code}\n` });
  const use = '.use(DataLayerPlugin, { client: createDataClient() })';

  it.each([
    ['const app = createApp(App);\napp.use(router);\napp.mount("#root");', `app.use(router); app${use}; app.mount(`],
    ['createApp(App).use(router).mount("#root");', `.use(router) ${use} .mount(`],
    ['const app = createApp(App);\nif (isReady) app.mount("#root");', `if (isReady) app${use}.mount(`],
  ])('installs the plugin last, and once, in %s', async (code, expected) => {
    const app = workspaceWith(vueApp(code));
    expect(app.wire()).toContain('shop/src/main.ts');
    expect(await app.code('src/main.ts')).toContain(expected);
    expect(app.wire()).toBe('');
  });

  it('changes nothing where two applications are mounted', () => {
    const app = workspaceWith(vueApp('createApp(A).mount("#a");\ncreateApp(B).mount("#b");'));
    const before = app.all();
    expect(app.wire()).toContain('Add it yourself');
    expect(app.all()).toEqual(before);
  });
});
