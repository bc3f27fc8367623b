/** Where an API may be served. The scheme does not count, since a proxy often changes it. */
export class Address {
  private readonly pattern: RegExp;
  private readonly isHostKnown: boolean;

  /**
   * @param url Absolute, or a path on any host.
   * @param variables The values of each `{placeholder}`. One that has none here can be anything.
   */
  constructor(
    readonly url: string,
    variables: ReadonlyMap<string, readonly string[]> = new Map(),
  ) {
    const [, host, path = ''] = /^(?:(?:[^/]*:)?\/\/(?:[^/@]*@)?([^/?#]*))?([^?#]*)/.exec(url) ?? [];
    const sourceOf = (template: string): string =>
      templateSource(template, (name) => `(?:${variables.get(name)?.map(escapeRegExp).join('|') ?? '[^/]+'})`);
    const hostSource = host ? sourceOf(host.replace(/:(80|443)$/, '')) : '[^/]+';
    const base = path.replace(/^\.?\/*/, '/').replace(/\/+$/, '');
    this.pattern = new RegExp(`^${hostSource}${sourceOf(base)}(/.*)?$`, 'is');
    this.isHostKnown = !hostSource.includes('[^/]+');
  }

  /** The path below this address, if the URL is. */
  locate(url: URL): Located | undefined {
    const match = this.pattern.exec(url.host + url.pathname);
    if (!match) return undefined;
    const path = match[1] ?? '';
    const guessedHost = this.isHostKnown ? undefined : url.host;
    return { path: path || '/', guessedHost, baseLength: url.pathname.length - path.length };
  }
}

export interface Located {
  /** Still percent-encoded. */
  path: string;
  guessedHost: string | undefined;
  baseLength: number;
}

/** A template with `{placeholders}` as the source of a regular expression. */
export function templateSource(template: string, sourceOfPlaceholder: (name: string) => string): string {
  const parts = template.split(/\{([^{}]*)\}/);
  return parts.map((part, index) => (index % 2 === 0 ? escapeRegExp(part) : sourceOfPlaceholder(part))).join('');
}

function escapeRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
}
