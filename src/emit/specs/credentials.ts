// How the generated tests give a credential, and find it in a request.
import type { Source } from '../../model/model.js';
import type { Operation, SecurityScheme } from '../../model/operation.js';
import { Code, literal } from '../code/escape.js';

export function schemeNameOf(operation: Operation): string | undefined {
  return operation.protocol === 'http' ? operation.security?.flat()[0] : undefined;
}

export function schemeOf(source: Source, name: string | undefined): SecurityScheme {
  return (source.protocol === 'http' && name !== undefined && source.securitySchemes[name]) || { type: 'bearer' };
}

/** An argument of the credential's name would take its place. */
export function namesOwnCredential(operation: Operation, scheme: SecurityScheme): boolean {
  const name = scheme.type === 'apiKey' ? scheme.name.toLowerCase() : 'authorization';
  return operation.protocol === 'http' && operation.parameters.some((each) => each.name.toLowerCase() === name);
}

/** The part of a request that holds the credential. */
export function credentialIn(scheme: SecurityScheme, token: string): object {
  if (scheme.type === 'http') return { headers: { authorization: `${scheme.scheme} ${token}` } };
  if (scheme.type !== 'apiKey') {
    return { headers: { authorization: scheme.type === 'basic' ? `Basic ${btoa(token)}` : `Bearer ${token}` } };
  }
  const containing = (name: string): Code => new Code(`expect.stringContaining(${literal(`${name}=${token}`)})`);
  if (scheme.in === 'query') return { url: containing(encodeURIComponent(scheme.name)) };
  return {
    headers: scheme.in === 'cookie' ? { cookie: containing(scheme.name) } : { [scheme.name.toLowerCase()]: token },
  };
}
