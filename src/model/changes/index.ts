import { compareText, sortedBy } from '../../base/order.js';
import { Alternatives } from './alternatives.js';
import type { ApiChange, Direction, MethodChange } from './change.js';
import type { ApiOutline, BindingOutline, MethodOutline, Outline } from './outline.js';
import { MAX_FINDINGS, PairGraph, pathOf, type Pair } from './pair-graph.js';
import { securityChanges } from './security.js';
import { affectedMethods } from './affected-methods.js';
import { inVariant, pairedVariants, variantChanges } from './variants.js';

/** The arguments, the result or an error body of a method. */
interface Part {
  name: string;
  direction: Direction;
  pair: Pair;
  variant?: string;
}

const NO_ARGUMENTS: Outline = {};

/** What changed for the callers of each method: sorted by method, with the breaking changes first. */
export function compareApis(earlierApi: ApiOutline, laterApi: ApiOutline): ApiChange[] {
  const isSameFormat = earlierApi.format === laterApi.format;
  const before = isSameFormat ? earlierApi : inFirstFormat(earlierApi);
  const after = isSameFormat ? laterApi : inFirstFormat(laterApi);
  const readers = { before: new Alternatives(before.types), after: new Alternatives(after.types) };
  const graphs = { request: new PairGraph(readers, 'request'), response: new PairGraph(readers, 'response') };
  const keys = affectedMethods(before, after).sort(compareText);
  const successors = byOperation(after, before);
  const predecessors = byOperation(before, after);
  const parts = new Map(
    keys.map((key): [string, Part[]] => {
      const method = after.methods[key];
      if (!method) return [key, []];
      // Whoever follows a method to its new name needs to know what else changed on the way.
      const earlier = before.methods[key] ?? before.methods[predecessors.get(method.operation) ?? key];
      if (!earlier) return [key, []];
      const ofVariants = pairedVariants(earlier, method).flatMap(([variant, from, to]) =>
        partsOf(from, to, graphs).map((part) => ({ ...part, variant })),
      );
      return [key, [...partsOf(earlier, method, graphs), ...ofVariants]];
    }),
  );
  graphs.request.compare();
  graphs.response.compare();

  return keys.flatMap((key) => {
    const [repository = '', method = ''] = key.split('.');
    const changes = [
      ...methodChanges(before.methods[key], after.methods[key], successors),
      ...(parts.get(key) ?? []).flatMap((part) => inVariant(part.variant, partChanges(part))),
    ];
    return changes
      .sort((a, b) => Number(b.breaking) - Number(a.breaking))
      .map((each) => ({ repository, method, ...each }));
  });
}

/** What one side did not record is no change. */
function inFirstFormat({ methods, types }: ApiOutline): ApiOutline {
  const unrecorded = { security: undefined, variant: undefined, variants: undefined };
  const entries = Object.entries(methods).map(([key, method]) => [key, { ...method, ...unrecorded }] as const);
  return { methods: Object.fromEntries(entries), types };
}

/** The methods that only one API has, by their operation. */
function byOperation(own: ApiOutline, other: ApiOutline): Map<string, string> {
  const only = Object.entries(own.methods).filter(([key]) => !other.methods[key]);
  return new Map(only.map(([key, { operation }]) => [operation, key]));
}

function partsOf(
  before: BindingOutline,
  after: BindingOutline,
  { request, response }: Record<Direction, PairGraph>,
): Part[] {
  const errors = Object.entries(before.errors ?? {}).flatMap(([status, earlier]): Part[] => {
    const later = after.errors?.[status];
    return later ? [{ name: `error(${status})`, direction: 'response', pair: response.pair(earlier, later) }] : [];
  });
  return [
    { name: 'args', direction: 'request', pair: request.pair(before.args ?? NO_ARGUMENTS, after.args ?? NO_ARGUMENTS) },
    { name: 'result', direction: 'response', pair: response.pair(before.result, after.result) },
    ...errors,
  ];
}

function methodChanges(
  before: MethodOutline | undefined,
  after: MethodOutline | undefined,
  successors: Map<string, string>,
): MethodChange[] {
  if (!before) return [{ kind: 'method-added', breaking: false, message: 'method added' }];
  if (!after) {
    const successor = successors.get(before.operation);
    const message = successor ? `method removed; its operation is now ${successor}` : 'method removed';
    return [{ kind: 'method-removed', breaking: true, message }];
  }
  return [
    ...bindingChanges(before, after),
    ...variantChanges(before, after),
    ...pairedVariants(before, after).flatMap(([variant, from, to]) => inVariant(variant, bindingChanges(from, to))),
  ];
}

function bindingChanges(before: BindingOutline, after: BindingOutline): MethodChange[] {
  const changes = securityChanges(before.security, after.security);
  if (after.deprecated && !before.deprecated) {
    changes.push({ kind: 'deprecated', breaking: false, message: 'method is now deprecated' });
  }
  if (before.operation !== after.operation) {
    const message = `now calls ${after.operation} instead of ${before.operation}`;
    changes.push({ kind: 'operation-changed', breaking: false, message });
  }
  if (before.stream !== after.stream) {
    const message = `result is ${after.stream ? 'now' : 'no longer'} a stream`;
    changes.push({ kind: 'type-changed', breaking: true, direction: 'response', path: 'result', message });
  }
  if (before.paged !== after.paged) {
    const message = `result ${after.paged ? 'now' : 'no longer'} has pages`;
    changes.push({ kind: 'pagination-changed', breaking: !after.paged, message });
  }
  for (const status of Object.keys(before.errors ?? {})) {
    if (after.errors?.[status]) continue;
    const path = `error(${status})`;
    changes.push({
      kind: 'type-changed',
      breaking: false,
      direction: 'response',
      path,
      message: `${path} is no longer declared`,
    });
  }
  return changes;
}

function partChanges({ name, direction, pair }: Part): MethodChange[] {
  return Object.entries(pair.reached ?? {}).flatMap(([severity, reached]) => {
    const found = [...reached].slice(0, MAX_FINDINGS).map(([finding, linkedPath]): MethodChange => {
      const path = pathOf(name, linkedPath, finding);
      return {
        kind: finding.kind,
        breaking: finding.breaking,
        direction,
        path,
        message: `${path} ${finding.predicate}`,
      };
    });
    // Members of a union that share a field report its change once each.
    const changes = sortedBy(new Map(found.map((each) => [each.message, each])).values(), (each) => each.message);
    if (reached.size <= MAX_FINDINGS) return changes;
    const message = `${name} has more ${severity} changes`;
    return [...changes, { kind: 'more', breaking: severity === 'breaking', direction, path: name, message }];
  });
}
