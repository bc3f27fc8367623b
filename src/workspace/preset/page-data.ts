// The values that the page's templates are given.
import type { Config } from '../../config/config.js';
import { Code, literal, propertyAccess, stringLiteral } from '../../emit/code/escape.js';
import { bracketed } from '../../emit/code/layout.js';
import { sampleCode } from '../../emit/code/sample-code.js';
import { exportName, offeringsOf, reactStems } from '../../emit/react/names.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import { isPaged } from '../../model/methods.js';
import type { Model } from '../../model/model.js';
import { capitalise, pascalCase, wordsOf } from '../../model/names.js';
import type { Library } from '../project/library.js';
import type { Layout } from './nx-projects.js';
import type { Section } from './sections.js';

const PAGE_SIZE = 5;

export interface Page {
  layout: Layout;
  library: Library;
  config: Config;
  model: Model;
  sections: Section[];
}

export function pageData({ layout, library, sections }: Page): object {
  const usesPaged = sections.some(({ method, rows }) => isPaged(method) && rows.length > 0);
  return {
    app: layout.app.name,
    title: sentence(layout.app.name),
    feature: stringLiteral(layout.feature.importPath),
    from: stringLiteral(library.importPath),
    react: stringLiteral(`${library.importPath}/react`),
    testing: stringLiteral(`${library.importPath}/testing`),
    sections: sections.map(componentOf),
    sectionClasses: sections.map((section) => componentOf(section).component).join(', '),
    sectionCount: sections.length,
    mockHelpers: usesPaged ? 'createMockFetch, paged' : 'createMockFetch',
    mocks: overrides(
      sections.filter(({ rows }) => rows.length > 0),
      answerOf,
    ),
    failures: overrides(sections, () => new Code("failWith('FORBIDDEN')")),
  };
}

export function sectionData(section: Section, { model, config }: Page): { template: string; [name: string]: unknown } {
  const { name, repository, method, args, columns, list: [key] = [] } = section;
  const hook = offeringsOf(method).find(({ after }) => after === (isPaged(method) ? 'Infinite' : ''));
  const stem = reactStems(model, config, () => undefined).get(method) ?? method.name;
  const result = `ResultOf<${repository.className}, ${stringLiteral(method.name)}>`;
  const cells = columns.map((column) => [sentence(column.name), `row${propertyAccess(column.name)}`]);
  const columnList = (cells.length > 0 ? cells : [['Result', 'row']]).map(([heading, value]) =>
    literal({ heading, value: new Code(`(row) => ${value}`) }),
  );
  return {
    template: isPaged(method) ? 'paged-section' : 'section',
    ...componentOf(section),
    heading: sentence(name),
    className: repository.className,
    method: method.name,
    hook: hook && exportName(stem, hook),
    args: args ? sampleCode(args) : '',
    resourceArgs: args ? `, () => (${sampleCode(args)})` : '',
    columns: bracketed('[', columnList, ']'),
    listType: key === undefined ? result : `NonNullable<${result}>[${stringLiteral(key)}]`,
    listAccess: key === undefined ? '' : `?.${propertyAccess(key).replace(/^\./, '')}`,
  };
}

function componentOf({ name }: Section): { component: string; file: string } {
  return { component: `${pascalCase(name)}Section`, file: `${name}-section` };
}

function overrides(sections: Section[], answer: (section: Section) => unknown): string {
  const byRepository = Map.groupBy(sections, ({ repository }) => repositoryNames(repository).variable);
  const entries = [...byRepository].map(([repository, own]) => [
    repository,
    Object.fromEntries(own.map((section) => [section.method.name, answer(section)])),
  ]);
  return sampleCode(Object.fromEntries(entries));
}

function answerOf({ method, rows, list: [key] = [] }: Section): unknown {
  if (isPaged(method)) return new Code(`paged(${sampleCode(rows)}, { pageSize: ${PAGE_SIZE} })`);
  return key === undefined ? rows : { [key]: rows };
}

/** `createdAt` gives `Created at`. */
function sentence(name: string): string {
  return capitalise(wordsOf(name).join(' ').toLowerCase() || name);
}
