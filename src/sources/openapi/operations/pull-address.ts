// What the address that a spec was pulled from tells about its server.
import type { PullConfig } from '../../../config/config.js';

/** Takes the place of an environment variable, and passes through a URL parser unchanged. */
const UNKNOWN = 'unknown-environment-variable';
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/;

/** Undefined where there is no pull, or its scheme, host or port comes from an environment variable. */
export function pullAddressOf(pull: PullConfig | undefined): URL | undefined {
  const address = pull && URL.parse(pull.url.replace(/\$\{\w+\}/g, UNKNOWN));
  return address && /^https?:$/.test(address.protocol) && !address.host.includes(UNKNOWN) ? address : undefined;
}

/** Resolves a relative URL against the spec's own, unless the result would contain an environment variable. */
export function resolveServerUrl(url: string, address: URL | undefined): string {
  // A server variable at the start may stand for a whole URL.
  if (!address || /^([a-z][a-z\d+.-]*:|\{|\$\{|\/\/)/i.test(url)) return url;
  if (url.startsWith('/')) return address.origin + url;
  const resolved = URL.parse(url, address.origin + address.pathname)?.href;
  return !resolved || resolved.includes(UNKNOWN) ? url : resolved.replaceAll('%7B', '{').replaceAll('%7D', '}');
}

/**
 * The scheme for a host that has none: that of the pull, where it came from the same machine. A spec that was pulled
 * from a developer's own server must not send credentials to production in the clear.
 * @param host With any port and path.
 */
export function schemeFor(host: string, address: URL | undefined): string | undefined {
  const hostname = URL.parse(`http://${host}`)?.hostname ?? '';
  const isSameMachine = address && (hostname === address.hostname || [hostname, address.hostname].every(isLoopback));
  return isSameMachine ? address.protocol.slice(0, -1) : undefined;
}

function isLoopback(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}
