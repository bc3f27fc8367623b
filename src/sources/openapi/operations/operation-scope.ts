import { pointerKeys } from '../../../base/json.js';
import type { MediaChoice, OperationUse } from '../../../model/media-choice.js';
import { pascalCase } from '../../../model/names.js';
import type { RefShape, Shape } from '../../../model/shape.js';
import type { Node } from '../document.js';
import type { NamedEndpoint } from '../naming/operations.js';
import { identityOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { SchemaCatalog } from '../schemas/catalog.js';
import { labelOf } from './chosen-media.js';
import { mediaOf } from './media.js';

/** What the parts of one operation are read with. */
export class OperationScope {
  /** @param shared The definitions that operations, or the uses of one operation, have in common. */
  constructor(
    readonly endpoint: NamedEndpoint,
    readonly reader: Reader,
    readonly catalog: SchemaCatalog,
    private readonly shared: Map<string, RefShape>,
    readonly use: OperationUse,
  ) {}

  /**
   * Names a shape after the operation: `GetOrderArgs`.
   * @param chosenBy The binding's key that changes the shape, and then shows in its name: `GetOrderCsvResponse`.
   */
  define(suffix: string, shape: Shape, chosenBy?: keyof MediaChoice): RefShape {
    const { summary, node } = this.endpoint;
    const type = chosenBy && this.use[chosenBy];
    const key = `${summary.name} ${suffix} ${type}`;
    const wanted = pascalCase(summary.name) + (type ? labelOf(mediaOf(type, node)) : '') + suffix;
    const ref = this.shared.get(key) ?? this.catalog.define(wanted, shape, summary.group);
    this.shared.set(key, ref);
    return ref;
  }

  /**
   * Names a shape once after the component that it is read from: `NotFoundResponse`. Gives undefined for what is in an operation.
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
      // A component named after its status gives `Response404`.
      const wanted = /^_\d/.test(name) ? suffix + name.slice(1) : name.replace(new RegExp(`(${suffix})?$`), suffix);
      ref = this.catalog.define(wanted, shape, undefined);
      this.shared.set(key, ref);
    }
    return ref;
  }
}
