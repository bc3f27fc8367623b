import type { Repository } from '../../model/model.js';
import { repositoryPath } from '../paths.js';

/** What a repository's files are called, and what they export. */
export interface RepositoryNames {
  /** `orders`: for a variable, and the start of other names. */
  variable: string;
  className: string;
  classPath: string;
  baseClass: string;
  mappersType: string;
  basePath: string;
  operationsType: string;
  operations: string;
  operationsPath: string;
  conversionsPath: string;
  mocks: string;
  mocksPath: string;
  specPath: string;
}

export function repositoryNames({ name, className }: Repository): RepositoryNames {
  const stem = className.replace(/Repository$/, '');
  // Only the first letter changes, so that different classes keep different names.
  const variable = stem.replace(/^./u, (first) => first.toLowerCase());
  return {
    variable,
    className,
    classPath: repositoryPath(name, 'repository.ts'),
    baseClass: `${className}Base`,
    mappersType: `${stem}Mappers`,
    basePath: repositoryPath(name, 'repository.gen.ts'),
    operationsType: `${stem}Operations`,
    operations: `${variable}Operations`,
    operationsPath: repositoryPath(name, 'operations.gen.ts'),
    conversionsPath: repositoryPath(name, 'conversions.gen.ts'),
    mocks: `${variable}Mocks`,
    mocksPath: repositoryPath(name, 'mocks.gen.ts'),
    specPath: repositoryPath(name, 'repository.gen.spec.ts'),
  };
}
