import { unlessBad } from '../../../base/diagnostic.js';
import { HTTP_TOKEN } from '../../../base/http.js';
import { sortedBy } from '../../../base/order.js';
import { didYouMean } from '../../../base/suggest.js';
import type { SecurityScheme } from '../../../model/operation.js';
import type { Node } from '../document.js';
import { childOf, entriesOf, itemsOrSelf, recordOf, textOf } from '../node.js';
import type { Reader } from '../reader.js';
import type { Endpoint } from './endpoints.js';
import type { DeclaredParameter } from './parameters.js';
import { tokenPrefixOf } from './token-prefix.js';

/** A spec's security schemes. A problem with one is reported when an operation first needs it. */
export class Security {
  private readonly declared: Node;
  private readonly read = new Map<string, SecurityScheme | undefined>();
  /** Whether any operation, or the document, says which schemes it needs. */
  private readonly isApplied: boolean;

  constructor(
    endpoints: readonly Endpoint[],
    private readonly reader: Reader,
  ) {
    const { root, swagger } = reader.document;
    this.declared = swagger
      ? reader.child(root, 'securityDefinitions')
      : reader.child(reader.child(root, 'components'), 'securitySchemes');
    const owners = [root, ...endpoints.map(({ node }) => node)];
    this.isApplied = owners.some((owner) => requirementsOf(owner)?.some((each) => entriesOf(each).length > 0));
  }

  /** All that the client can supply, so that no selection changes which credential `auth.token` stands for. */
  get schemes(): Record<string, SecurityScheme> {
    const declared = entriesOf(this.declared).map(
      ([name, node]) => [name, this.readWithoutReporting(name, node)] as const,
    );
    const usable = [...new Map([...declared, ...this.read])].flatMap(([name, scheme]) =>
      scheme ? [[name, scheme] as const] : [],
    );
    return Object.fromEntries(sortedBy(usable, ([name]) => name));
  }

  /** The alternatives of an operation, each naming the schemes that go together. */
  of({ node }: Endpoint): string[][] | undefined {
    const requirements = requirementsOf(node) ?? requirementsOf(this.reader.document.root);
    if (requirements) {
      return requirements.map(entriesOf).flatMap((mentions) => {
        const names = this.usable(mentions);
        // An empty alternative takes `auth.token`, which is no stand-in for a scheme that the client cannot supply.
        return names.length > 0 || mentions.length === 0 ? [names] : [];
      });
    }
    if (this.isApplied) return [];
    // Schemes that nothing refers to were plainly meant for everything.
    const names = this.usable(entriesOf(this.declared));
    return names.length > 0 ? names.map((name) => [name]) : undefined;
  }

  /** Whether one of an operation's schemes already fills the parameter. */
  fills(alternatives: string[][] | undefined, { name, in: location }: DeclaredParameter): boolean {
    if (location === 'header' && name.toLowerCase() === 'authorization') return true;
    return (alternatives ?? []).flat().some((schemeName) => {
      const scheme = this.read.get(schemeName);
      return scheme?.type === 'apiKey' && scheme.in === location && scheme.name.toLowerCase() === name.toLowerCase();
    });
  }

  /** A fault in a scheme matters only to the operations that need it. */
  private readWithoutReporting(name: string, node: Node): SecurityScheme | undefined {
    return unlessBad(() => supportedScheme(name, this.reader.follow(node)));
  }

  private usable(mentions: [string, Node][]): string[] {
    for (const [name, mention] of mentions) if (!this.read.has(name)) this.read.set(name, this.schemeOf(name, mention));
    return mentions.map(([name]) => name).filter((name) => this.read.get(name));
  }

  private schemeOf(name: string, mention: Node): SecurityScheme | undefined {
    const node = this.reader.child(this.declared, name);
    if (node.value === undefined) {
      const suggestion = didYouMean(name, Object.keys(recordOf(this.declared)));
      const remedy = `It is taken for a bearer token. ${suggestion ?? ''}`.trim();
      this.reader.warn(mention, 'security', `The security scheme ${JSON.stringify(name)} is not declared.`, remedy);
      return { type: 'bearer' };
    }
    const scheme = supportedScheme(name, node);
    if (!scheme) {
      const cause = `The client cannot supply the security scheme ${JSON.stringify(name)}, of type ${JSON.stringify(recordOf(node)['type'])}.`;
      this.reader.warn(node, 'security', cause, 'Supply it through your own fetch or an interceptor.');
    }
    return scheme;
  }
}

function requirementsOf(owner: Node): Node[] | undefined {
  const security = childOf(owner, 'security');
  if (security.value === undefined || security.value === null) return undefined;
  return itemsOrSelf(security);
}

function supportedScheme(schemeName: string, node: Node): SecurityScheme | undefined {
  const text = (key: string): string => textOf(childOf(node, key))?.trim() ?? '';
  const type = text('type').toLowerCase();
  if (type === 'oauth2' || type === 'openidconnect') return { type: 'bearer' };
  if (type === 'apikey') {
    const location = (['header', 'query', 'cookie'] as const).find((each) => each === text('in').toLowerCase());
    const name = text('name');
    const isSendable = location === 'header' ? HTTP_TOKEN.test(name) : name !== '';
    if (!location || !isSendable) return undefined;
    const prefix = location === 'header' && tokenPrefixOf(schemeName, name, text('description'));
    return { type: 'apiKey', in: location, name, ...(prefix && { prefix }) };
  }
  const scheme = type === 'http' ? text('scheme').toLowerCase() || 'bearer' : type;
  if (scheme === 'bearer' || scheme === 'basic') return { type: scheme };
  return type === 'http' && HTTP_TOKEN.test(scheme) ? { type: 'http', scheme: text('scheme') } : undefined;
}
