// The methods that read, create and change one row of a list. Only the plain cases are taken.
import { INPUT_ARGUMENTS } from '../../../runtime/core/forms/input-arguments.js';
import { argumentsOf, kindOf } from '../../model/methods.js';
import type { Method } from '../../model/operation.js';
import type { Definitions, Property } from '../../model/shape.js';
import { propertiesInOrder, propertiesOf } from '../../model/shapes.js';
import { columnsOf, onlyShape } from './columns.js';
import { canGoWithoutInput, type FormField, formFieldOf } from './form-fields.js';

const MAX_DETAILS = 12;
const WRITES = {
  create: { httpMethods: ['POST'], name: /^(create|add)[A-Z]|Create$/ },
  update: { httpMethods: ['PUT', 'PATCH'], name: /^(update|edit)[A-Z]|Update$/ },
};

export interface Details {
  method: Method;
  idArgument: string;
  /** Those to show. */
  properties: Property[];
  /** The names of all that the result has. */
  known: string[];
}

export interface Form {
  method: Method;
  /** The argument that the form fills. Absent where it fills them all. */
  input?: Property;
  /** The argument beside `input` that takes the row's id. */
  idArgument?: string;
  fields: FormField[];
  /** What an edit has no input for, and sends as it was read. */
  unchanged: string[];
}

export interface RowActions {
  details?: Details;
  create?: Form;
  update?: Form;
}

export function hasForm({ create, update }: RowActions): boolean {
  return create !== undefined || update !== undefined;
}

/** @param methods Those of the list's repository that the page may call. */
export function rowActionsOf(methods: Method[], columns: Property[], definitions: Definitions): RowActions {
  const id = columns.find(({ name }) => name === 'id');
  const [details] = methods.flatMap((method) => (id && detailsOf(method, id, columns, definitions)) ?? []);
  const formFor = (action: keyof typeof WRITES, edited?: Details): Form | undefined => {
    const forms = methods
      .filter((method) => isWrite(method, action))
      .map((method) => formOf(method, edited, definitions));
    const sharedWithRow = ({ fields }: Form): number =>
      fields.filter((field) => columns.some(({ name }) => name === field.name)).length;
    return forms
      .filter((form): form is Form => form !== undefined && sharedWithRow(form) > 0)
      .sort((a, b) => sharedWithRow(b) - sharedWithRow(a))[0];
  };
  return { details, create: formFor('create'), update: details && formFor('update', details) };
}

function detailsOf(method: Method, id: Property, columns: Property[], definitions: Definitions): Details | undefined {
  const [argument, another] = argumentsOf(method, () => definitions).filter(({ required }) => required);
  const [result, otherResult] = method.binding.operation.results;
  if (kindOf(method) !== 'read' || !argument || another || !result || otherResult) return undefined;
  if (!/id$/i.test(argument.name) || kindOfValue(argument, definitions) !== kindOfValue(id, definitions))
    return undefined;
  const entity = onlyShape([result], definitions);
  const known = entity ? propertiesOf(entity, definitions).map(({ name }) => name) : [];
  if (!columns.every(({ name }) => known.includes(name))) return undefined;
  return { method, idArgument: argument.name, properties: columnsOf([result], definitions, MAX_DETAILS), known };
}

function kindOfValue({ shape }: Property, definitions: Definitions): string | undefined {
  const kind = onlyShape([shape], definitions)?.kind;
  return kind === 'integer' ? 'number' : kind;
}

function isWrite(method: Method, action: keyof typeof WRITES): boolean {
  const { operation } = method.binding;
  const { httpMethods, name } = WRITES[action];
  if (kindOf(method) !== 'write') return false;
  return operation.protocol === 'http' ? httpMethods.includes(operation.method.toUpperCase()) : name.test(method.name);
}

/** @param edited How the row is read, for a form that changes one. */
function formOf(method: Method, edited: Details | undefined, definitions: Definitions): Form | undefined {
  const args = argumentsOf(method, () => definitions);
  const [input] = INPUT_ARGUMENTS.flatMap((wanted) => args.filter(({ name }) => name === wanted));
  const inputShape = input && onlyShape([input.shape], definitions);
  const inputProperties = inputShape ? propertiesInOrder(inputShape, definitions) : [];
  const properties = input ? inputProperties : args;

  const [idArgument, another] = input ? args.filter((each) => each.required && each !== input) : [];
  if (another || (idArgument && !takesSameId(idArgument, edited, definitions))) return undefined;
  if (edited && !idArgument && !properties.some(({ name }) => name === 'id')) return undefined;

  const isEntered = ({ name, required }: Property): boolean => name !== 'id' || (required && !edited);
  const fields = properties
    .filter(isEntered)
    // An edit would start a field that is never read as empty, and so clear it.
    .filter(({ name, required }) => !edited || required || edited.known.includes(name))
    .flatMap((property) => formFieldOf(property, definitions) ?? []);
  const others = properties.filter(({ name }) => !fields.some((field) => field.name === name));
  const unchanged = others.map(({ name }) => name).filter((name) => edited?.known.includes(name));
  const isComplete = others.every((each) => unchanged.includes(each.name) || canGoWithoutInput(each, definitions));
  return isComplete ? { method, input, idArgument: idArgument?.name, fields, unchanged } : undefined;
}

function takesSameId(argument: Property, edited: Details | undefined, definitions: Definitions): boolean {
  const read = edited && argumentsOf(edited.method, () => definitions).find(({ name }) => name === argument.name);
  return read !== undefined && kindOfValue(read, definitions) === kindOfValue(argument, definitions);
}
