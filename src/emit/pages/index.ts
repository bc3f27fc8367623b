import { posix } from 'node:path';
import { argumentsOf, bindingsOf, isPaged, kindOf } from '../../model/methods.js';
import type { Repository } from '../../model/model.js';
import type { Binding, Method } from '../../model/operation.js';
import { markdownText } from '../code/escape.js';
import { GENERATED_NOTICE } from '../code/module.js';
import type { EmitContext, Files } from '../context.js';
import { contractsFolder } from '../paths.js';
import { operationLabel } from '../repositories/method-docs.js';
import { repositoryNames } from '../repositories/names.js';
import { examplesOf } from './examples.js';

const MAX_SUMMARY_LENGTH = 120;

/** The user's README, and the tool's page on how to use the library. */
export function emitPages(context: EmitContext): Files {
  const { config, model, render } = context;
  const importPath = config.importPath ?? './src';
  const library = {
    title: markdownText(config.importPath ?? 'Data layer'),
    importPath,
    framework: config.framework,
  };
  const sources = model.sources.map(({ name, protocol }) => ({
    name: markdownText(name),
    protocol: protocol === 'http' ? 'REST' : 'GraphQL',
    contracts: config.importPath
      ? `${importPath}/contracts/${posix.basename(contractsFolder(name))}`
      : `./${contractsFolder(name)}`,
  }));
  const repositories = model.repositories.map((repository) => repositoryData(repository, context));
  const api = render('API.md', { ...library, sources, repositories, examples: examplesOf(importPath, context) });
  return new Map([
    ['README.md', render('README.md', library)],
    ['API.gen.md', `<!-- ${GENERATED_NOTICE} -->\n\n${api}`],
  ]);
}

function repositoryData(repository: Repository, context: EmitContext): object {
  const { className, classPath } = repositoryNames(repository);
  return {
    className,
    anchor: className.toLowerCase(),
    path: classPath,
    methods: repository.methods.map((method) => ({
      name: method.name,
      args: argumentList(method, context),
      kind: kindOf(method),
      transport: transportText(method),
      paging: isPaged(method) ? [...new Set(bindingsOf(method).map(({ paging }) => paging?.style))].join(', ') : '',
      errors: markdownText([...new Set(bindingsOf(method).flatMap(declaredErrors))].join(', ')),
      summary: summaryOf(method),
    })),
  };
}

function argumentList(method: Method, context: EmitContext): string {
  const properties = argumentsOf(method, context.definitionsOf);
  return markdownText(properties.map(({ name, required }) => (required ? name : `${name}?`)).join(', '));
}

function transportText({ binding, variants }: Method): string {
  const describe = ({ operation }: Binding): string =>
    `${operation.protocol === 'http' ? 'REST' : 'GraphQL'} ${operationLabel(operation)} (${operation.source})`;
  if (!variants) return markdownText(describe(binding));
  const all = [...variants].map(
    ([name, each]) => `${name}${each === binding ? ', the default' : ''}: ${describe(each)}`,
  );
  return markdownText(all.join('; '));
}

function declaredErrors({ operation, nullAs }: Binding): string[] {
  const responses = operation.protocol === 'http' ? operation.responses : [];
  return [
    ...responses.filter(({ success, status }) => !success && !status.startsWith('3')).map(({ status }) => status),
    ...(nullAs ? [nullAs] : []),
  ];
}

function summaryOf({ binding }: Method): string {
  const { description = '', deprecated } = binding.operation;
  const firstLine = [...(description.trim().split('\n', 1)[0] ?? '')];
  const text = firstLine.slice(0, MAX_SUMMARY_LENGTH).join('') + (firstLine.length > MAX_SUMMARY_LENGTH ? '…' : '');
  return `${deprecated ? '**Deprecated.** ' : ''}${markdownText(text)}`.trim();
}
