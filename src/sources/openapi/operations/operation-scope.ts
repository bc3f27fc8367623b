import { pointerKeys } from '../../../base/json.js';
import { pascalCase } from '../../../model/names.js';
import type { RefShape, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import type { NamedEndpoint } from '../naming/operations.js';
import { identityOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { SchemaCatalog } from '../schemas/catalog.js';

/** What the parts of one operation are read with. */
export class OperationScope {
  /** @param shared The definitions of responses and bodies that operations have in common. */
  constructor(
    readonly endpoint: NamedEndpoint,
    readonly reader: Reader,
    readonly catalog: SchemaCatalog,
    private readonly shared: Map<string, RefShape>,
  ) {}

  /** Names a shape after the operation: `GetOrderArgs`. */
  define(suffix: string, shape: Shape): RefShape {
    const { name, group } = this.endpoint.summary;
    return this.catalog.define(pascalCase(name) + suffix, shape, group);
  }

  /**
   * Names a shape once after the component that it is read from: `NotFoundResponse`. Gives undefined for what stands in an operation.
   * @param form Tells apart the ways in which operations read one component.
   */
  defineShared(component: Node, suffix: string, form: string, shape: Shape): RefShape | undefined {
    const keys = pointerKeys(component.pointer);
    const isOwn = identityOf(component).startsWith(`${identityOf(this.endpoint.node)}/`);
    if (isOwn || keys.includes('paths')) return undefined;
    const key = `${identityOf(component)} ${form}`;
    let ref = this.shared.get(key);
    if (!ref) {
      const name = pascalCase(keys.at(-1) ?? component.file.replace(/^.*\/|\.\w+$/g, ''));
      const wanted = /^_\d/.test(name) ? suffix + name.slice(1) : name.replace(new RegExp(`(${suffix})?$`), suffix);
      this.shared.set(key, (ref = this.catalog.define(wanted, shape, undefined)));
    }
    return ref;
  }
}
