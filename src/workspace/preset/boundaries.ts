// Lint rules by which a feature calls repositories, and never a transport.
import { readProjectConfiguration, updateProjectConfiguration, type Tree } from '@nx/devkit';
import { posix } from 'node:path';
import ts from 'typescript';
import type { FileSystem } from '../../base/file-system.js';
import { stringLiteral } from '../../emit/code/escape.js';
import { sampleCode } from '../../emit/code/sample-code.js';
import type { Render } from '../../emit/templates.js';
import { APPLICATIONS } from '../../frameworks/apps/index.js';
import { Script } from '../../frameworks/apps/script.js';
import type { Library } from '../project/library.js';
import { TAGS } from '../project/tags.js';
import { treeFiles } from '../tree-files.js';
import type { Layout } from './nx-projects.js';

const FLAT_CONFIG = /^eslint(\.base)?\.config\.[cm]?[jt]s$/;
const TRANSPORTS = [
  '@angular/common/http*',
  '@apollo/*',
  'apollo-angular*',
  'axios*',
  'graphql',
  'graphql-request*',
  'graphql-ws*',
  'nx-data-layer/runtime*',
  'rxjs/ajax',
  'rxjs/fetch',
  'rxjs/webSocket',
];
const CONSTRAINTS = [
  { sourceTag: TAGS.app, onlyDependOnLibsWithTags: ['*'] },
  { sourceTag: TAGS.feature, bannedExternalImports: TRANSPORTS },
  { sourceTag: TAGS.data, notDependOnLibsWithTags: [TAGS.feature] },
];

/** Gives a line for each rule that it found no place for. */
export function addBoundaries(tree: Tree, render: Render, { framework, feature }: Layout, library: Library): string[] {
  const project = readProjectConfiguration(tree, library.name);
  updateProjectConfiguration(tree, library.name, {
    ...project,
    tags: [...new Set([...(project.tags ?? []), TAGS.data])],
  });

  const files = treeFiles(tree);
  const ownRules = render('preset/feature-rules.js', { from: stringLiteral(library.importPath) }).trim();
  const { featureLintBlocks = [] } = APPLICATIONS[framework].preset;
  // A config that holds the marker has these rules already.
  const places = [
    { folder: '.', isList: isConstraintList, items: CONSTRAINTS.map((each) => sampleCode(each)), marker: TAGS.feature },
    {
      folder: feature.root,
      isList: isExportedList,
      items: [...featureLintBlocks, ownRules],
      marker: 'no-restricted-globals',
    },
  ];
  return places.flatMap(({ folder, isList, items, marker }) => {
    const configs = configsIn(files, folder);
    if (configs.some(({ text }) => text.includes(marker))) return [];
    for (const { path, text } of configs) {
      const script = new Script(path, text);
      const list = script.all(ts.isArrayLiteralExpression).find(isList);
      if (!list) continue;
      script.append(list, items.join(',\n'));
      script.save(files);
      return [];
    }
    const where = folder === '.' ? 'the depConstraints of @nx/enforce-module-boundaries' : `the config of ${folder}`;
    return [`No ESLint config was safe to edit. Add this to ${where}:`, ...items.join(',\n').split('\n')];
  });
}

function configsIn(files: FileSystem, folder: string): { path: string; text: string }[] {
  return files
    .list(folder)
    .filter(({ name }) => FLAT_CONFIG.test(name))
    .map(({ name }) => posix.join(folder, name))
    .map((path) => ({ path, text: String(files.read(path)) }));
}

function isConstraintList({ parent }: ts.Node): boolean {
  return ts.isPropertyAssignment(parent) && 'text' in parent.name && parent.name.text === 'depConstraints';
}

function isExportedList({ parent }: ts.Node): boolean {
  return ts.isExportAssignment(parent) || (ts.isBinaryExpression(parent) && parent.left.getText() === 'module.exports');
}
