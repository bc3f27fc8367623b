import type { GraphQLNamedType, GraphQLSchema } from 'graphql';
import type { Identities } from '../schema/identity.js';
import type { Field } from '../schema/types.js';
import type { DerivedFragment, Selected } from './selected.js';

/** Beyond this, an interface or a union gives only what its members share. GitHub's `Node` has hundreds. */
export const MOST_MEMBERS = 30;

export interface PlannerOptions {
  schema: GraphQLSchema;
  identities: Identities;
  omitted: ReadonlySet<Field>;
  /** Levels of entities. */
  depth: number;
  fragmentName(type: GraphQLNamedType, suffix: string): string;
}

/** What a derived operation asks for. */
export interface Request {
  field: Field;
  /** The fields that lead to it, where it is no root field. */
  namespace: readonly Field[];
  /** The type that the operation is about. */
  subject: GraphQLNamedType | undefined;
}

export interface SelectionPlan {
  /** Undefined for a leaf. */
  selections: Selected[] | undefined;
  /** Set where the operation keeps to a server's limits only with its fragments written out. */
  inlinesFragments?: boolean;
  /** Set where it is too large for them all the same: `reduced` if it fits with fewer fields than usual. */
  oversize?: 'reduced' | 'exceeds';
}

/** Decides what derived operations select. Each version of `data-layer.json` has its own. */
export interface SelectionPlanner {
  /** Those planned so far, by name. */
  readonly fragments: ReadonlyMap<string, DerivedFragment>;
  plan(request: Request): SelectionPlan;
}
