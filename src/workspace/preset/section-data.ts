// The values that the templates of one section are given.
import { ignoreWarnings } from '../../base/diagnostic.js';
import type { Config } from '../../config/config.js';
import { Code, literal, propertyAccess, propertyKey, stringLiteral } from '../../emit/code/escape.js';
import { bracketed } from '../../emit/code/layout.js';
import { sampleCode } from '../../emit/code/sample-code.js';
import { exportName, hookStems, exportKindsOf } from '../../frameworks/tanstack/names.js';
import { isPaged } from '../../model/methods.js';
import type { Model } from '../../model/model.js';
import { capitalise, pascalCase, wordsOf } from '../../model/names.js';
import type { Method } from '../../model/operation.js';
import type { Property } from '../../model/shape.js';
import type { Form } from './row-actions.js';
import type { Section } from './sections.js';

export type ComponentKind = 'section' | 'details' | 'create';

export function componentOf({ name }: Section, part: ComponentKind): { component: string; file: string } {
  return { component: pascalCase(name) + capitalise(part), file: `${name}-${part}` };
}

export interface PageSection extends Section {
  data: object;
}

export function withTemplateData(sections: Section[], model: Model, config: Config): PageSection[] {
  const stems = hookStems(model, config, ignoreWarnings);
  return sections.map((section) => ({ ...section, data: sectionData(section, stems) }));
}

function sectionData(section: Section, stems: ReadonlyMap<Method, string>): object {
  const { name, repository, method, args, columns, list: [key] = [], details, create, update } = section;
  const hookOf = (each: Method, ending = ''): string | undefined => {
    const hook = exportKindsOf(each).find(({ suffix }) => suffix === ending);
    return hook && exportName(stems.get(each) ?? each.name, hook);
  };
  const formData = (form: Form): object => ({
    method: form.method.name,
    hook: hookOf(form.method),
    fields: bracketed(
      '[',
      form.fields.map(({ name, ...rest }) => literal({ name, label: sentence(name), ...rest })),
      ']',
    ),
    args: (schema: string, id = '', item = 'item') => argumentsCode(form, schema, id, item),
    hasRequiredField: form.fields.some(({ required }) => required),
  });
  const result = `ResultOf<${repository.className}, ${stringLiteral(method.name)}>`;
  return {
    ...componentOf(section, 'section'),
    heading: sentence(name),
    className: repository.className,
    method: method.name,
    hook: hookOf(method, isPaged(method) ? 'Infinite' : ''),
    args: args ? sampleCode(args) : '',
    resourceArgs: args ? `, () => (${sampleCode(args)})` : '',
    columns: columnsCode(columns),
    listType: key === undefined ? result : `NonNullable<${result}>[${stringLiteral(key)}]`,
    listAccess: key === undefined ? '' : accessCode('?', key),
    details: details && {
      ...componentOf(section, 'details'),
      method: details.method.name,
      hook: hookOf(details.method),
      idType: `ArgsOf<${repository.className}, ${stringLiteral(details.method.name)}>[${stringLiteral(details.idArgument)}]`,
      args: (id: string) => `{ ${member(details.idArgument, id)} }`,
      columns: columnsCode(details.properties),
    },
    create: create && { ...componentOf(section, 'create'), ...formData(create) },
    update: update && formData(update),
  };
}

function columnsCode(columns: Property[]): string {
  const cells = columns.map(({ name }) => [sentence(name), `row${propertyAccess(name)}`]);
  const entries = (cells.length > 0 ? cells : [['Result', 'row']]).map(([heading, value]) =>
    literal({ heading, value: new Code(`(row) => ${value}`) }),
  );
  return bracketed('[', entries, ']');
}

/** The arguments of a form's method, from the `values` of its inputs. The parameters are a component's expressions. */
function argumentsCode({ input, idArgument, unchanged }: Form, schema: string, id: string, item: string): string {
  const kept = unchanged.map((name) => member(name, accessCode(item, name)));
  const parsed = `${schema}.parse(${kept.length > 0 ? `{ ${kept.join(', ')}, ...values }` : 'values'})`;
  if (!input) return parsed;
  return `{ ${[...(idArgument ? [member(idArgument, id)] : []), member(input.name, parsed)].join(', ')} }`;
}

/** `object` may end in the `?` of an optional access. */
export function accessCode(object: string, key: string): string {
  const access = propertyAccess(key);
  return object.endsWith('?') && access.startsWith('[') ? `${object}.${access}` : object + access;
}

function member(key: string, value: string): string {
  return key === value ? key : `${propertyKey(key)}: ${value}`;
}

/** `createdAt` gives `Created at`. */
export function sentence(name: string): string {
  return capitalise(wordsOf(name).join(' ').toLowerCase() || name);
}
