/** Why a place may use a method, though no call of it can be shown there. */
export type Uncertainty =
  /** The method is chosen by a name that is computed. */
  | 'dynamic-name'
  /** The repository is handed to code in which it cannot be followed. */
  | 'escaped'
  /** The repository is given another type, which has a method of this name. */
  | 'interface'
  /** The name fits, but what it refers to cannot be resolved. */
  | 'unresolved';

export interface CallSite {
  /** From the workspace root. */
  file: string;
  line: number;
  project?: string;
  test?: true;
  uncertain?: Uncertainty;
}

/** By `OrdersRepository.getOrder`, each list sorted by file and line. A method without callers has no entry. */
export type Callers = ReadonlyMap<string, CallSite[]>;
