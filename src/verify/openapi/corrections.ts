import { isRecord } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import type { Node } from '../../sources/openapi/document.js';
import { descendantOf, identityOf, recordOf } from '../../sources/openapi/node.js';
import type { Reader } from '../../sources/openapi/reader.js';
import type { JsonBody } from '../har/body.js';
import type { Exchange } from '../har/exchange.js';
import type { Action } from '../overlay/actions.js';
import { Edits } from '../overlay/edits.js';
import type { Mismatch } from './mismatch.js';
import { ObservedBodies } from './observed-bodies.js';
import { newResponse, ObservedOperation } from './observed-operation.js';
import { SchemaCorrection } from './schema-correction.js';
import type { Schemas } from './schemas.js';

/** Where the bodies of some replies would be declared. */
export interface BodyPlace {
  /** Starts the action's description: `listOrders 200`. */
  label: string;
  status: number;
  /** The entry of `responses`, which may be absent or a reference. */
  response: Node;
  /** A `schema` of that response that says nothing, where there is one. */
  emptySchema?: Node;
}

interface UndeclaredBodies extends BodyPlace {
  observed: ObservedBodies;
}

/** Collects what the spec would have to say to fit one host's replies. */
export class Corrections {
  private readonly ofSchemas = new Map<string, { correction: SchemaCorrection; reasons: Set<string> }>();
  private readonly bodies = new Map<string, UndeclaredBodies>();
  private readonly operations = new Map<string, ObservedOperation>();

  constructor(
    private readonly reader: Reader,
    private readonly schemas: Schemas,
  ) {}

  addMismatches(mismatches: readonly Mismatch[], body: JsonBody): void {
    const added = new Set<Mismatch['fix']>();
    for (const { schema, fix, message } of mismatches) {
      const entry = this.ofSchemas.get(identityOf(schema)) ?? {
        correction: new SchemaCorrection(schema),
        reasons: new Set(),
      };
      this.ofSchemas.set(identityOf(schema), entry);
      entry.reasons.add(fix.to === 'make-optional' ? `${JSON.stringify(fix.name)} can be missing.` : message);
      if (!added.has(fix)) entry.correction.add(fix, body);
      added.add(fix);
    }
  }

  bodiesAt(place: BodyPlace): ObservedBodies {
    const key = identityOf(place.emptySchema ?? place.response);
    const entry = this.bodies.get(key) ?? { ...place, observed: new ObservedBodies() };
    this.bodies.set(key, entry);
    return entry.observed;
  }

  addCall(exchange: Exchange, template: string): void {
    const key = `${exchange.method} ${template}`;
    const operation = this.operations.get(key) ?? new ObservedOperation(exchange.method, template);
    this.operations.set(key, operation);
    operation.add(exchange);
  }

  /** By the file of the spec that they apply to. */
  actions(): Map<string, Action[]> {
    const { document } = this.reader;
    const edits = new Edits(document);
    for (const [identity, { correction, reasons }] of innerFirst(this.ofSchemas)) {
      const isConfirmedObject = this.schemas.confirmedObjects.has(identity);
      const corrected = correction.applyTo(edits.valueOf(correction.schema), document, isConfirmedObject);
      edits.set(correction.schema, corrected, [...reasons].join(' '));
    }
    for (const [, entry] of innerFirst(this.bodies)) this.declareBodies(entry, edits);
    for (const [route, operation] of sortedBy(this.operations, ([key]) => key)) {
      const node = descendantOf(
        this.reader.child(document.root, 'paths'),
        operation.template,
        operation.method.toLowerCase(),
      );
      edits.set(node, operation.describe(document), `${route} is not declared.`);
    }
    return edits.actionsByFile;
  }

  private declareBodies({ label, status, response, emptySchema, observed }: UndeclaredBodies, edits: Edits): void {
    const { document } = this.reader;
    if (response.value === undefined)
      return edits.set(response, observed.addTo(newResponse(status), document), `${label} is not declared.`);
    if (observed.isEmpty) return;
    const reason = `The body of ${label} is not declared.`;
    if (emptySchema) {
      const [content] = Object.values(observed.content(document));
      return edits.set(emptySchema, { ...recordOf(emptySchema), ...content?.schema }, reason);
    }
    // Operations that share a response do not share its body, so each gets a copy. In another file its references would break.
    const shared = this.reader.follow(response);
    const present = edits.valueOf(shared);
    const target = shared.file === response.file ? response : shared;
    edits.set(target, observed.addTo(isRecord(present) ? present : newResponse(status), document), reason);
  }
}

/** Sorts by place in the spec, each place after those inside it, since correcting it may move them. */
function innerFirst<T>(byIdentity: ReadonlyMap<string, T>): [string, T][] {
  const lastCharacter = '\uffff';
  return sortedBy(byIdentity, ([identity]) => `${identity}/${lastCharacter}`);
}
