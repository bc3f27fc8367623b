import type { Framework } from '../../config/config.js';
import { ANGULAR_APPLICATIONS } from '../angular/applications.js';
import { REACT_APPLICATIONS } from '../react/applications.js';
import { VUE_APPLICATIONS } from '../vue/applications.js';
import type { ApplicationSupport } from './application-support.js';

export type AppFramework = Exclude<Framework, 'none'>;

/** An application is of the first framework that recognises it. */
export const APPLICATIONS: Record<AppFramework, ApplicationSupport> = {
  angular: ANGULAR_APPLICATIONS,
  react: REACT_APPLICATIONS,
  vue: VUE_APPLICATIONS,
};

export function isAppFramework(name: string): name is AppFramework {
  return Object.hasOwn(APPLICATIONS, name);
}
