import { HTTP_TOKEN } from '../../../base/http.js';
import { NameScope, pascalCase } from '../../../model/names.js';
import type { Parameter } from '../../../model/operation.js';
import type { Property, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, flagOf, itemsOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { SchemaCatalog } from '../schemas/catalog.js';
import { docsOf } from './docs.js';
import type { Endpoint } from './endpoints.js';
import { type Location, LOCATIONS, styleOf } from './parameter-styles.js';
import { sharedKeyOf } from './shared-parameters.js';
import { schemaOfSwaggerParameter } from './swagger.js';

/** The client sets these from the body, the responses and the URL. */
const OWN_HEADERS = ['accept', 'content-type', 'content-length', 'host'];

export interface DeclaredParameter {
  name: string;
  /** Swagger 2 also has `body` and `formData`. */
  in: string;
  node: Node;
  /** From beside a `$ref`, where it replaces the parameter's own. */
  description?: string;
  /** Set where the path's template says that the value may hold slashes. */
  spansSegments?: boolean;
}

/** The parameters of the path item and of the operation, whose own replace those of the same name and location. */
export function declaredParameters({ node, pathItem }: Endpoint, reader: Reader): DeclaredParameter[] {
  const byIdentity = new Map<string, DeclaredParameter>();
  for (const list of [pathItem.get('parameters'), childOf(node, 'parameters')]) {
    for (const entry of list ? parameterNodes(reader.follow(list), reader) : []) {
      const parameter = declare(entry, reader);
      if (!parameter) continue;
      const name = parameter.in === 'header' ? parameter.name.toLowerCase() : parameter.name;
      const identity = parameter.in === 'body' ? 'body' : `${parameter.in} ${name}`;
      // A replacement is sent where the operation lists it.
      byIdentity.delete(identity);
      byIdentity.set(identity, parameter);
    }
  }
  return [...byIdentity.values()];
}

function parameterNodes(list: Node, reader: Reader): Node[] {
  if (Array.isArray(list.value) || list.value === undefined || list.value === null) return itemsOf(list);
  reader.warn(list, 'parameter', '"parameters" is not a list.', 'It is read as a list of one.');
  return [list];
}

function declare(entry: Node, reader: Reader): DeclaredParameter | undefined {
  const node = reader.follow(entry);
  const name = textOf(childOf(node, 'name'))?.trim();
  const stated = textOf(childOf(node, 'in'))?.trim().toLowerCase();
  const location = [...LOCATIONS, 'body', 'formData'].find((each) => each.toLowerCase() === stated);
  const leaveOut = (kind: string, cause: string): undefined => {
    reader.warn(node, kind, cause, 'It is left out.');
    return undefined;
  };
  if (!location) return leaveOut('parameter', `The parameter's "in" is not one of ${LOCATIONS.join(', ')}.`);
  if (location === 'body') return { name: 'body', in: location, node };
  if (name === undefined) return leaveOut('parameter', 'The parameter has no name.');
  if (location === 'header') {
    if (!HTTP_TOKEN.test(name)) return leaveOut('parameter', `${JSON.stringify(name)} cannot be the name of a header.`);
    if (OWN_HEADERS.includes(name.toLowerCase())) return leaveOut('own-header', `The client sets ${name} itself.`);
    if (name.toLowerCase() === 'authorization' && !reader.document.swagger)
      return leaveOut('own-header', `The client sets ${name} from its "auth" option.`);
  }
  return { name, in: location, node, description: textOf(childOf(entry, 'description')) };
}

export interface ParameterReading {
  reader: Reader;
  catalog: SchemaCatalog;
  hasBody: boolean;
  /** Whether the client's `auth` option fills a parameter, so that callers need not. */
  isCredential(parameter: DeclaredParameter): boolean;
}

/** How each parameter is sent, and its property in the flat argument object. */
export function readParameters(
  declared: DeclaredParameter[],
  { reader, catalog, hasBody, isCredential }: ParameterReading,
): { parameter: Parameter; property: Property }[] {
  const sent = declared.filter((each): each is DeclaredParameter & { in: Location } => LOCATIONS.includes(each.in));
  const keyOf = (each: DeclaredParameter): string => `${each.in} ${each.name}`;
  const names = new NameScope(hasBody ? ['body'] : []).claimAll(
    sent.map((each) => ({
      key: keyOf(each),
      wanted: each.name,
      rank: LOCATIONS.indexOf(each.in),
      fallback: each.name + pascalCase(each.in),
    })),
  );
  return sent.map((each) => {
    const { name, node } = each;
    const argument = names.get(keyOf(each)) ?? name;
    const [mediaType, media] = entriesOf(childOf(node, 'content'))[0] ?? [];
    const schema = media ? childOf(reader.follow(media), 'schema') : schemaOf(node);
    const shape: Shape = node.value === undefined ? { kind: 'string' } : catalog.shapeOf(schema, 'request');
    // A page can neither read nor set most cookies: the browser adds them.
    const isSuppliedElsewhere = each.in === 'cookie' || isCredential(each);
    const required = each.in === 'path' || (flagOf(childOf(node, 'required')) === true && !isSuppliedElsewhere);
    const key = sharedKeyOf(each, reader.context);
    const style = styleOf(node, each.in, reader);
    const spansSegments = each.spansSegments && style.style === 'simple' && mediaType === undefined;
    return {
      parameter: {
        name,
        argument,
        in: each.in,
        ...style,
        allowReserved: each.in !== 'path' && flagOf(childOf(node, 'allowReserved')) === true,
        ...(mediaType !== undefined && { mediaType }),
        ...(spansSegments && { spansSegments }),
        ...(key !== undefined && { shared: { key, required } }),
      },
      property: {
        name: argument,
        shape: { ...shape, ...docsOf(node, each.description) },
        required: required && key === undefined,
      },
    };
  });
}

/** Swagger 2 puts a schema's keywords on the parameter itself, and converted specs sometimes still do. */
export function schemaOf(parameter: Node): Node {
  const schema = childOf(parameter, 'schema');
  return schema.value === undefined ? schemaOfSwaggerParameter(parameter) : schema;
}
