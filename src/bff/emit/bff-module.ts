import type { Config } from '../../config/config.js';
import { Module } from '../../emit/code/module.js';
import { contractsFolder } from '../../emit/paths.js';
import type { HttpOperation } from '../../model/operation.js';

/** The source in a BFF's own `data-layer.json` that gives the types of its resolvers. */
export const SERVED_SOURCE = 'served';
export const RESOLVER_TYPES = `${contractsFolder(SERVED_SOURCE)}/resolvers/index.ts`;

export interface BffContext {
  config: Pick<Config, 'importExtension' | 'runtime' | 'testRunner'>;
  /** The name of the REST source. */
  source: string;
  /** The repository class and the method that the BFF's own data layer has for an operation. */
  methodOf(operation: HttpOperation): { className: string; variable: string; method: string };
  /** Whether a file of the BFF is there already. */
  exists(path: string): boolean;
}

/** A file of the team's. Its code names REST's types as `Rest.Order` and the schema's as `Graphql.Order`. */
export class BffModule extends Module {
  private readonly texts: string[] = [];

  constructor(
    path: string,
    private readonly context: BffContext,
    declares: Iterable<string> = [],
  ) {
    super(path, context.config, ['Rest', 'Graphql', ...declares]);
  }

  override add(...statements: string[]): void {
    this.texts.push(...statements);
  }

  override render(): string {
    const body = this.texts.join('\n\n');
    const namespaces = Object.entries({
      Graphql: RESOLVER_TYPES,
      Rest: `${contractsFolder(this.context.source)}/index.ts`,
    })
      .filter(([name]) => new RegExp(`[ (<]${name}\\.`).test(body))
      .map(([name, path]) => `import type * as ${name} from ${this.specifier(path)};`);
    return `${[...this.importStatements(), ...namespaces].join('\n')}\n\n${body}\n`;
  }

  /** `new OrdersRepository(client)`, and the name of the method. */
  repositoryFor(operation: HttpOperation): { repository: string; method: string } {
    const { className, method } = this.context.methodOf(operation);
    return { repository: `new ${this.value('src/index.ts', className)}(client)`, method };
  }
}
