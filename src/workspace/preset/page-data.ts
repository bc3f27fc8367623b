// The values that every template of the page is given.
import { Code, stringLiteral } from '../../emit/code/escape.js';
import { sampleCode } from '../../emit/code/sample-code.js';
import { repositoryNames } from '../../emit/repositories/names.js';
import { isPaged } from '../../model/methods.js';
import type { Library } from '../project/library.js';
import type { Layout } from './nx-projects.js';
import { accessCode, componentOf, type PageSection, sentence } from './section-data.js';
import type { Section } from './sections.js';

/** What a person can enter to see the mocks refuse a form. */
const REFUSED_TEXT = 'taken';

export interface Page {
  layout: Layout;
  /** What the page is called: the workspace's scope, or else the application. */
  title: string;
  library: Library;
  sections: PageSection[];
}

export function pageData({ layout, title, library, sections }: Page): object {
  const components = sections.map((section) => componentOf(section, 'section'));
  const refusal = refusalOf(sections);
  const lists = sections.filter(({ list }) => list);
  return {
    app: layout.app.name,
    appRoot: layout.app.root,
    title: sentence(title),
    feature: stringLiteral(layout.feature.importPath),
    featureName: layout.feature.name,
    featureRoot: layout.feature.root,
    libraryName: library.name,
    libraryRoot: library.root,
    from: stringLiteral(library.importPath),
    [layout.framework]: stringLiteral(`${library.importPath}/${layout.framework}`),
    testing: stringLiteral(`${library.importPath}/testing`),
    sections: components,
    sectionClasses: components.map(({ component }) => component).join(', '),
    sectionCount: sections.length,
    formSection: sections.find(({ create }) => create)?.data,
    showsNotice: true,
    mockHelpers: refusal ? 'createMockFetch, failWith' : 'createMockFetch',
    mockTypes: refusal ? `ArgsOf, ${refusal.className}, DataClientOptions` : 'DataClientOptions',
    mocks: refusal?.override ?? '{}',
    refusal: refusal && { label: sentence(refusal.field), text: REFUSED_TEXT },
    failures: overrides(sections, () => "failWith('FORBIDDEN')"),
    delays: overrides(sections, () => 'delayed(Infinity)'),
    emptyLists: overrides(lists, emptyListOf),
    usesPaged: sections.some(({ method }) => isPaged(method)),
  };
}

function overrides(sections: Section[], answer: (section: Section) => string): string {
  const byRepository = Map.groupBy(sections, ({ repository }) => repositoryNames(repository).variable);
  const entries = [...byRepository].map(([repository, own]) => [
    repository,
    Object.fromEntries(own.map((section) => [section.method.name, new Code(answer(section))])),
  ]);
  return sampleCode(Object.fromEntries(entries));
}

function emptyListOf({ method, list: [key] = [] }: Section): string {
  if (isPaged(method)) return 'paged([])';
  return sampleCode(key === undefined ? [] : { [key]: [] });
}

/** An override that refuses one value of a text field, as a server does with a name that is in use. */
function refusalOf(sections: Section[]): { field: string; className: string; override: string } | undefined {
  const { repository, create } = sections.find((section) => section.create) ?? {};
  const field = create?.fields.find(({ type }) => type === 'text')?.name;
  if (!repository || !create || field === undefined) return undefined;
  const { input } = create;
  const entered = input ? accessCode('args', input.name) + (input.required ? '' : '?') : 'args';
  const failure = sampleCode({ fieldErrors: [{ field, message: 'This is in use already.' }] });
  const isRefused = `${accessCode(entered, field)} === ${stringLiteral(REFUSED_TEXT)}`;
  // A method whose result is `unknown` takes any answer, so TypeScript does not infer this parameter.
  const { className } = repository;
  const argsType = `ArgsOf<${className}, ${stringLiteral(create.method.name)}>`;
  const answer = new Code(`(args: ${argsType}) => (${isRefused} ? failWith('VALIDATION', ${failure}) : undefined)`);
  return {
    field,
    className,
    override: sampleCode({ [repositoryNames(repository).variable]: { [create.method.name]: answer } }),
  };
}
