// A server may repeat a credential in its links to other pages, and what a query holds may be dehydrated into a page.
// The auth policy adds the credential again when a link is followed.
import type { OperationCall, SendOperation } from '../core/repository/operation-call.js';
import { sendWithClient } from '../core/repository/operation-call.js';
import type { CredentialListener } from '../core/policies/bearer.js';
import { SHORTEST_SECRET } from '../core/redact.js';
import { isRecord } from '../core/values.js';
import type { Path } from '../core/repository/paths.js';

/** Removes the credentials that one read has sent from the links that came back. */
export class LinkCredentials {
  private readonly values = new Set<string>();
  private readonly parameterNames = new Set<string>();

  /** For a paged method, gives the reply with no credential in the links around its items. */
  readonly send: SendOperation = async (call: OperationCall) => {
    const { paging, operation } = call.binding;
    if (!paging) return sendWithClient(call);
    for (const scheme of Object.values(operation.source.securitySchemes ?? {})) {
      if (scheme.type === 'apiKey' && scheme.in === 'query') this.parameterNames.add(scheme.name);
    }
    const options: OperationCall['options'] & CredentialListener = {
      ...call.options,
      onCredential: (value) => this.values.add(value),
    };
    return this.removeAround(paging.items, await sendWithClient({ ...call, options }));
  };

  /** The other parameters stay as they were written, since a server may not read its cursor in another encoding. */
  removeFrom(link: string): string {
    return link.replace(/\?([^#]*)/, (whole, query: string) => {
      const pairs = query.split('&');
      const kept = pairs.filter((pair) => !this.isCredential(pair));
      return kept.length === pairs.length ? whole : `?${kept.join('&')}`;
    });
  }

  private isCredential(pair: string): boolean {
    let isFound = false;
    new URLSearchParams(pair).forEach((value, name) => {
      // A server may leave a `+` of the key as it is, which reads as a space.
      const wasSent = this.values.has(value) || this.values.has(value.replace(/ /g, '+'));
      isFound = wasSent && (this.parameterNames.has(name) || value.length >= SHORTEST_SECRET);
    });
    return isFound;
  }

  /** @param itemsPath Leads to the items, which stay as they are. Undefined beside that path. */
  private removeAround(itemsPath: Path | undefined, value: unknown): unknown {
    if (itemsPath?.length === 0 || this.values.size === 0) return value;
    if (typeof value === 'string') return this.removeFrom(value);
    if (Array.isArray(value)) return value.map((part: unknown) => this.removeAround(undefined, part));
    if (!isRecord(value)) return value;
    const changes = Object.entries(value)
      .map(
        ([key, part]) =>
          [key, this.removeAround(key === itemsPath?.[0] ? itemsPath.slice(1) : undefined, part)] as const,
      )
      .filter(([key, part]) => part !== value[key]);
    return changes.length > 0 ? { ...value, ...Object.fromEntries(changes) } : value;
  }
}
