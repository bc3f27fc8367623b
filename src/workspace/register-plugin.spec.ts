import { readJson } from '@nx/devkit';
import { createTree } from '@nx/devkit/testing';
import { registeredOptions, registerPlugin } from './register-plugin.js';
import { treeFiles } from './tree-files.js';

function registeredIn(nxJson: object) {
  const tree = createTree();
  tree.write('nx.json', JSON.stringify(nxJson, null, 2));
  registerPlugin(treeFiles(tree));
  return tree;
}

it('changes nothing the second time', () => {
  const tree = registeredIn({});
  const first = tree.read('nx.json', 'utf8');
  registerPlugin(treeFiles(tree));
  expect(tree.read('nx.json', 'utf8')).toBe(first);
});

it("keeps the user's entry and its target names", () => {
  const plugins = [{ plugin: 'nx-data-layer', options: { codegenTargetName: 'regenerate' } }];
  const tree = registeredIn({ plugins });
  expect(readJson(tree, 'nx.json').plugins).toEqual(plugins);
  expect(registeredOptions(treeFiles(tree))).toMatchObject({
    codegenTargetName: 'regenerate',
    syncCheckTargetName: 'sync-check',
  });
});

it('syncs before every kind of build, beside the sync generators that are there', () => {
  const targetDefaults = {
    build: { syncGenerators: ['other:sync'] },
    '@angular/build:application': { dependsOn: ['^build'] },
    '@nx/js:tsc': [{ dependsOn: ['^build'] }],
    '@nx/eslint:lint': { cache: true },
    test: { dependsOn: ['^build'] },
  };
  const syncGenerators = ['...', 'nx-data-layer:sync'];
  expect(readJson(registeredIn({ targetDefaults }), 'nx.json').targetDefaults).toEqual({
    ...targetDefaults,
    build: { syncGenerators: ['other:sync', 'nx-data-layer:sync'] },
    '@angular/build:application': { dependsOn: ['^build'], syncGenerators },
    '@nx/js:tsc': [{ dependsOn: ['^build'] }, { syncGenerators }],
  });
});
