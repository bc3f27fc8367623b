import type { Json } from '../base/json.js';
import type { BindingConfig, Config, PaginationConfig, PullConfig, ScalarMapping, SourceConfig } from './config.js';

/** `data-layer.json` as it is written, once it has passed data-layer.schema.json. */
export interface WrittenConfig extends Partial<
  Pick<Config, 'framework' | 'testRunner' | 'runtime' | 'format' | 'importPath' | 'importExtension' | 'templates'>
> {
  version: Config['version'];
  sources: Record<string, WrittenSource>;
  repositories?: Record<string, WrittenRepository>;
}

export interface WrittenSource extends Partial<
  Pick<SourceConfig, 'builtBy' | 'rename' | 'dates' | 'int64' | 'depth' | 'codegen' | 'interceptors' | 'links'>
> {
  schema: string | string[];
  overlays?: string | string[];
  exclude?: string | string[];
  reads?: string | string[];
  sharedParameters?: string | string[];
  payloadErrors?: string | string[];
  persisted?: boolean;
  documents?: string | string[];
  derive?: boolean | { omit?: string | string[]; limits?: boolean };
  scalars?: Record<string, WrittenScalar>;
  repositories?: 'all';
  pagination?: Record<string, WrittenPagination | false>;
  pull?: Partial<PullConfig> & Pick<PullConfig, 'url'>;
}

/** Makes keys optional in each member of a union. */
type WithOptional<T, Keys extends string> = T extends unknown
  ? Omit<T, Keys> & Partial<Pick<T, Keys & keyof T>>
  : never;

export type WrittenPagination = WithOptional<PaginationConfig, 'items' | 'connection'>;

/** A type of the team's own is written `module#Name`. */
export type WrittenScalar =
  ScalarMapping | `${string}#${string}` | { type: string; wire?: ScalarMapping; example?: Json };

export interface WrittenRepository {
  from?: string;
  select?: string | string[];
  methods?: Record<string, WrittenBinding | { variants: Record<string, WrittenBinding>; default: string }>;
}

export type WrittenBinding = string | BindingConfig;
