import type { PaginationConfig } from '../../config/config.js';
import type { ArgumentTemplate, Binding, Paging } from '../operation.js';
import { PAGING_STYLES } from '../pagination/styles/index.js';
import type { PathReader } from '../pagination/styles/style.js';
import { alternativesOf, childrenByKey, followPath, startsWith } from '../shape-paths.js';
import type { Definitions, Shape } from '../shape.js';

/** Undefined also where the binding hides the paging argument or the items from the method. */
export function pagingOf(binding: Binding, definitions: Definitions): Paging | undefined {
  const { pagination } = binding.operation;
  if (!pagination) return undefined;
  const paths = new OperationPaths(binding, pagination, definitions);
  const items = paths.inResult(pagination.items);
  const argument = 'argument' in pagination ? paths.inArguments(pagination.argument) : undefined;
  if (!startsWith(items, binding.result ?? []) || ('argument' in pagination && !argument)) return undefined;
  const { style, hasMore } = pagination;
  return {
    style,
    items,
    argument,
    hasMore: paths.inResult(hasMore),
    ...PAGING_STYLES[style].details(pagination, paths),
  };
}

class OperationPaths implements PathReader {
  private readonly results: Shape[];
  private readonly args: Shape[];
  private readonly template: ArgumentTemplate | undefined;

  constructor(
    { operation, args }: Binding,
    private readonly pagination: PaginationConfig,
    private readonly definitions: Definitions,
  ) {
    this.results = operation.results.filter((shape) => shape !== undefined);
    this.args = operation.args ? [operation.args] : [];
    this.template = args;
  }

  inResult(path: string): string[];
  inResult(path: string | undefined): string[] | undefined;
  inResult(path: string | undefined): string[] | undefined {
    return path === undefined ? undefined : this.keysIn(this.results, path);
  }

  inItem(path: string): string[] {
    const lists = followPath(this.pagination.items, this.results, this.definitions).shapes;
    return this.keysIn(childrenByKey(lists, this.definitions).get('0') ?? [], path);
  }

  inArguments(path: string | undefined): string[] | undefined {
    if (path === undefined) return undefined;
    const keys = this.keysIn(this.args, path);
    if (!this.template) return keys;
    const move = this.template.filter((step) => 'from' in step).find(({ to }) => startsWith(keys, to));
    return move && [...move.from, ...keys.slice(move.to.length)];
  }

  besideArgument(path: string, names: readonly string[]): string[] | undefined {
    const siblings = names.map((name) => path.replace(/[^.]*$/, name)).filter((each) => each !== path);
    return this.inArguments(siblings.find((each) => followPath(each, this.args, this.definitions).rest.length === 0));
  }

  counterType(path: string): Paging['countsAs'] {
    const { shapes } = followPath(path, this.args, this.definitions);
    const kinds = alternativesOf(shapes, this.definitions).map(({ kind }) => kind);
    if (kinds.includes('integer') || kinds.includes('number')) return undefined;
    return kinds.find((kind) => kind === 'string' || kind === 'bigint');
  }

  private keysIn(shapes: Shape[], path: string): string[] {
    const { keys, rest } = followPath(path, shapes, this.definitions);
    return [...keys, ...rest];
  }
}
