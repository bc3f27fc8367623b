import { InputError, type Place } from '../../base/diagnostic.js';
import { HTTP_TOKEN } from '../../base/http.js';
import type { PullConfig } from '../../config/config.js';

const VARIABLE = /\$\{(\w+)\}/g;
const CREDENTIAL = /authorization|cookie|token|secret|passw|api[-_]?key|signature|(^|[-_])(key|sig|auth)$/i;
/** A shorter value would be found in any text by chance. */
const SHORTEST_SECRET = 6;

export type PlaceOf = (...keys: string[]) => Place;

/** Whether a header or a query parameter of this name holds a secret. */
export function isCredential(name: string): boolean {
  return CREDENTIAL.test(name);
}

/** A pull's address and headers with their environment variables filled in. No value of one may be shown or saved. */
export class Access {
  readonly url: URL;
  readonly headers: Record<string, string>;
  private readonly values = new Map<string, string>();
  /** The variables that hold credentials. */
  private readonly credentials = new Set<string>();

  constructor(
    pull: PullConfig,
    private readonly placeOf: PlaceOf,
  ) {
    this.url = this.address(pull.url);
    this.headers = Object.fromEntries(
      Object.entries(pull.headers).map(([name, template]) => [name.toLowerCase(), this.header(name, template)]),
    );
  }

  /** Hides the variables' values in text that may come from a server or the network. */
  redact(text: string): string {
    for (const [name, value] of this.values) {
      for (const form of [value, encodeURIComponent(value)]) text = text.replaceAll(form, () => `\${${name}}`);
    }
    return text;
  }

  /** Some servers put the caller's key into their examples. */
  withoutCredentials(text: string): string {
    for (const name of this.credentials) {
      const value = this.values.get(name) ?? '';
      if (value.length >= SHORTEST_SECRET) text = text.replaceAll(value, name);
    }
    return text;
  }

  private address(template: string): URL {
    const place = this.placeOf('url');
    const url = URL.parse(this.expand(template, place));
    if (!url || !/^https?:$/.test(url.protocol)) {
      throw new InputError({
        ...place,
        cause: 'This is not an HTTP address.',
        remedy: 'Start it with https:// or http://.',
      });
    }
    if (url.username || url.password) {
      const remedy = 'Send it as a header from an environment variable: "Authorization": "Basic ${API_LOGIN}".';
      throw new InputError({ ...place, cause: 'The URL contains a user name or password.', remedy });
    }
    for (const [name, value] of new URLSearchParams(template.split('?')[1]))
      this.refuseLiteralCredential(name, value, place);
    url.hash = '';
    return url;
  }

  private header(name: string, template: string): string {
    const place = this.placeOf('headers', name);
    this.refuseLiteralCredential(name, template, place);
    const value = this.expand(template, place);
    if (HTTP_TOKEN.test(name) && /^[\t\x20-\x7e\xa0-\xff]*$/.test(value)) return value;
    const cause = `The header ${JSON.stringify(name)} has a character that HTTP does not allow.`;
    throw new InputError({ ...place, cause, remedy: 'Check its name, and its value for line breaks.' });
  }

  /** data-layer.json is committed, so it may name a credential but not hold one. */
  private refuseLiteralCredential(name: string, template: string, place: Place): void {
    if (!isCredential(name)) return;
    const variables = [...template.matchAll(VARIABLE)].map(([, variable = '']) => variable);
    for (const variable of variables) this.credentials.add(variable);
    if (variables.length > 0) return;
    throw new InputError({
      ...place,
      cause: `The value of ${JSON.stringify(name)} is a credential, and would be committed with data-layer.json.`,
      remedy: 'Name an environment variable instead, as ${API_TOKEN}; in a shell, put that in single quotes.',
    });
  }

  private expand(template: string, place: Place): string {
    return template.replace(VARIABLE, (_, name: string) => {
      const value = process.env[name]?.trim();
      if (!value)
        throw new InputError({
          ...place,
          cause: `The environment variable ${name} is not set.`,
          remedy: 'Set it, and pull again.',
        });
      this.values.set(name, value);
      return value;
    });
  }
}
