// What the change report needs to know of a model, terse enough to be kept in the lock.
import { fingerprint } from '../../base/fingerprint.js';
import type { Json } from '../../base/json.js';
import { sortedBy } from '../../base/order.js';
import { argumentShape, argumentTree } from '../argument-tree.js';
import { unconverted } from '../methods.js';
import type { Model, Source } from '../model.js';
import type { Binding, Method } from '../operation.js';
import { followPath } from '../shape-paths.js';
import type { ObjectShape, Shape } from '../shape.js';
import { taggedMembers, withoutNull } from '../shapes.js';
import { outlineSecurity, type SecurityOutline } from './security.js';

/** A shape without its docs. A string is a kind such as `integer`, or a reference such as `#shop:Order`. */
export type Outline =
  | string
  | ObjectOutline
  | ['list', Outline, ...Outline[]]
  | ['or' | 'and', ...Outline[]]
  | ['enum', ...Json[]]
  | ['with', Outline, Limits];

/** A required field's key ends in `!` and an optional one's in `?`. `*` stands for all other keys. */
export interface ObjectOutline {
  [key: string]: Outline;
}

export type Limits = Record<string, string | number | boolean>;

export interface BindingOutline {
  /** `GET /orders/{id}` or `query order`. */
  operation: string;
  args?: Outline;
  result: Outline;
  /** Error bodies by status. */
  errors?: Record<string, Outline>;
  stream?: true;
  paged?: true;
  deprecated?: true;
  security?: SecurityOutline;
}

export interface MethodOutline extends BindingOutline {
  /** The name of the default variant, which the keys above describe. */
  variant?: string;
  /** The others, by name. */
  variants?: Record<string, BindingOutline>;
}

/** Tells an outline that has no security and no variants from an older one, which did not record them. */
export const OUTLINE_FORMAT = 2;

export interface ApiOutline {
  format?: number;
  /** By `OrdersRepository.getOrder`. */
  methods: Record<string, MethodOutline>;
  /** By `shop:Order`; only those that a method reaches. */
  types: Record<string, Outline>;
}

const LIMIT_NAMES = [
  'format',
  'minLength',
  'maxLength',
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'minItems',
  'maxItems',
  'uniqueItems',
  'minProperties',
  'maxProperties',
] as const;
const LIMITS: ReadonlySet<string> = new Set(LIMIT_NAMES);

type LimitName = (typeof LIMIT_NAMES)[number];

export function outlineOf(model: Model): ApiOutline {
  const outliners = new Map(model.sources.map((source) => [source.name, new Outliner(source)]));
  const methods: ApiOutline['methods'] = {};
  for (const repository of model.repositories) {
    for (const method of repository.methods) {
      const outliner = outliners.get(unconverted(method.binding).operation.source);
      if (outliner)
        methods[`${repository.className}.${method.name}`] = {
          ...outliner.binding({ ...method, binding: unconverted(method.binding) }),
          ...variantsOf(method, outliners),
        };
    }
  }
  const types = [...outliners.values()].flatMap((outliner) => outliner.reachedTypes());
  return { format: OUTLINE_FORMAT, methods, types: Object.fromEntries(sortedBy(types, ([name]) => name)) };
}

function variantsOf({ binding, variants }: Method, outliners: Map<string, Outliner>): Partial<MethodOutline> {
  if (!variants) return {};
  const others = [...variants].flatMap(([name, each]) => {
    const seen = unconverted(each);
    const outliner = each === binding ? undefined : outliners.get(seen.operation.source);
    return outliner ? [[name, outliner.variant(seen)] as const] : [];
  });
  return { variant: [...variants].find(([, each]) => each === binding)?.[0], variants: Object.fromEntries(others) };
}

class Outliner {
  private readonly reached = new Set<string>();

  constructor(private readonly source: Source) {}

  /** The model has the shapes of the default binding only. */
  variant(binding: Binding): BindingOutline {
    const { operation, result, nullAs } = binding;
    const args = binding.args ? argumentShape(argumentTree(binding.args)) : operation.args;
    const present = operation.results.filter((shape) => shape !== undefined);
    const picked = result && followPath(result.join('.'), present, this.source.definitions).shapes;
    const results = nullAs ? (picked ?? present).map((shape) => withoutNull(shape)) : (picked ?? operation.results);
    return this.binding({ binding, args, results });
  }

  binding({ binding: { operation }, args, results }: Pick<Method, 'binding' | 'args' | 'results'>): BindingOutline {
    const isHttp = operation.protocol === 'http';
    const schemes = this.source.protocol === 'http' ? this.source.securitySchemes : {};
    const security = isHttp && outlineSecurity(operation.security, schemes);
    const errors = (isHttp ? operation.responses : []).flatMap(({ status, success, content }) =>
      content && !success ? [[status, this.shape(content.shape)] as const] : [],
    );
    return {
      operation: isHttp ? `${operation.method} ${operation.path}` : `${operation.operationType} ${operation.id}`,
      ...(args && { args: this.shape(args) }),
      result: anyOf(results.map((result) => (result ? this.shape(result) : 'void'))),
      ...(errors.length > 0 && { errors: Object.fromEntries(errors) }),
      ...(operation.kind === 'stream' && { stream: true }),
      ...(operation.pagination && { paged: true }),
      ...(operation.deprecated !== undefined && { deprecated: true }),
      ...(security && { security }),
    };
  }

  reachedTypes(): [string, Outline][] {
    const types: [string, Outline][] = [];
    // The set grows during the loop.
    for (const name of this.reached) {
      types.push([
        `${this.source.name}:${name}`,
        this.shape(this.source.definitions.get(name)?.shape ?? { kind: 'unknown' }),
      ]);
    }
    return types;
  }

  private shape(shape: Shape): Outline {
    const limits = limitsOf(shape);
    return limits ? ['with', this.structure(shape), limits] : this.structure(shape);
  }

  private structure(shape: Shape): Outline {
    const each = (shapes: Shape[] = []): Outline[] => shapes.map((member) => this.shape(member));
    switch (shape.kind) {
      case 'ref':
        this.reached.add(shape.name);
        return `#${this.source.name}:${shape.name}`;
      case 'enum':
        return ['enum', ...shape.values];
      case 'array':
        return ['list', this.shape(shape.items), ...each(shape.prefixItems)];
      case 'union':
        return anyOf(each(taggedMembers(shape)));
      case 'intersection':
        return ['and', ...each(shape.members)];
      case 'object':
        return this.object(shape);
      default:
        return shape.kind;
    }
  }

  private object({ properties, patternProperties = [], additional }: ObjectShape): ObjectOutline {
    const outline: ObjectOutline = {};
    for (const { name, required, shape } of sortedBy(properties, ({ name }) => name))
      outline[`${name}${required ? '!' : '?'}`] = this.shape(shape);
    const others = [...patternProperties.map(({ shape }) => shape), ...(additional ? [additional] : [])];
    if (others.length > 0) outline['*'] = anyOf(others.map((shape) => this.shape(shape)));
    return outline;
  }
}

function anyOf(members: Outline[]): Outline {
  const [only] = members;
  return only !== undefined && members.length === 1 ? only : ['or', ...members];
}

function isLimitName(key: string): key is LimitName {
  return LIMITS.has(key);
}

/** Undefined where there are none, as for most shapes. */
function limitsOf(shape: Shape & Partial<Record<LimitName, Limits[string]>>): Limits | undefined {
  let limits: Limits | undefined;
  const set = (name: string, value: Limits[string] | undefined): void => {
    if (value === undefined) return;
    limits ??= {};
    limits[name] = value;
  };
  for (const name of Object.keys(shape).filter(isLimitName).sort()) set(name, shape[name]);
  if (shape.kind === 'string') set('pattern', shape.pattern?.source);
  if (shape.deprecated !== undefined) set('deprecated', true);
  if (shape.rules) {
    set('conditions', fingerprint(JSON.stringify(shape.rules, withoutNotes)));
  }
  return limits;
}

/** Leaves out what changes no value's validity: docs, hints for the emitters, and the order of properties. */
function withoutNotes(key: string, value: unknown): unknown {
  if (/^(description|examples|bare|decimal|namedValues)$/.test(key)) return undefined;
  return key === 'properties' && Array.isArray(value) ? sortedBy(value, (each) => String(each?.name)) : value;
}
