import { compareText } from '../../base/order.js';
import type { SecurityScheme } from '../operation.js';
import type { MethodChange } from './change.js';

/** Alternatives, each with the schemes that go together, as in `bearerAuth (bearer token)`. */
export type SecurityOutline = string[][];

const NO_CREDENTIALS: SecurityOutline = [[]];

/** A scheme's name is part of it, since a client's `auth.schemes` goes by name. Undefined where none is needed. */
export function outlineSecurity(
  alternatives: string[][] | undefined,
  schemes: Record<string, SecurityScheme>,
): SecurityOutline | undefined {
  if (!alternatives?.some((names) => names.length > 0)) return undefined;
  const described = alternatives.map((names) => names.map((name) => `${name} (${describe(schemes[name])})`).sort());
  return described.sort((a, b) => compareText(a.join(), b.join()));
}

/** A change is breaking where credentials that were enough no longer are. */
export function securityChanges(before = NO_CREDENTIALS, after = NO_CREDENTIALS): MethodChange[] {
  const from = listed(before);
  const to = listed(after);
  if (from === to) return [];
  const isEnough = (given: string[]): boolean => after.some((needed) => needed.every((each) => given.includes(each)));
  const message = `credentials changed from ${from} to ${to}`;
  return [{ kind: 'security-changed', breaking: !before.every(isEnough), direction: 'request', message }];
}

function describe(scheme: SecurityScheme = { type: 'bearer' }): string {
  switch (scheme.type) {
    case 'bearer':
      return 'bearer token';
    case 'basic':
      return 'basic authentication';
    case 'http':
      return `${scheme.scheme.toLowerCase()} authentication`;
    case 'apiKey':
      return `API key in ${scheme.in} ${scheme.in === 'header' ? scheme.name.toLowerCase() : scheme.name}`;
  }
}

function listed(alternatives: SecurityOutline): string {
  return [...new Set(alternatives.map((schemes) => schemes.join(' and ') || 'none'))].join(' or ');
}
