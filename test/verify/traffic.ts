import { parse } from 'yaml';
import type { FileContents } from '../support/library.js';
import { CONFIG, configText, LIBRARY, Workspace } from '../sync/workspace.js';

export const OVERLAY = `${LIBRARY}/shop.verify.overlay.yaml`;
export const HOST = 'https://shop.example';

interface Details {
  status?: number;
  type?: string;
  /** The body of the request. */
  sent?: unknown;
  /** Replaces fields of the reply's `content`. */
  content?: object;
  headers?: Record<string, string>;
}

/** An entry for `GET /orders` or `POST https://other.example/x`. A body of another type than JSON is given as text. */
export function entry(route: string, body?: unknown, details: Details = {}) {
  const { status = 200, type = body === undefined ? '' : 'application/json', sent, content, headers = {} } = details;
  const [method, address] = route.split(' ');
  const text = type.includes('json') ? JSON.stringify(body) : ((body as string | undefined) ?? '');
  return {
    request: {
      method,
      url: new URL(address, HOST).href,
      headers: Object.entries({ Authorization: 'Bearer s3cret', ...headers }).map(([name, value]) => ({ name, value })),
      ...(sent !== undefined && { postData: { mimeType: 'application/json', text: JSON.stringify(sent) } }),
    },
    response: { status, headers: [], content: { size: Buffer.byteLength(text), mimeType: type, text, ...content } },
  };
}

export const harOf = (entries: unknown[]) => JSON.stringify({ log: { version: '1.2', pages: [], entries } });

export const json = (schema: unknown) => ({ description: '', content: { 'application/json': { schema } } });
export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const get = (operationId: string, responses: object) => ({ get: { operationId, responses } });

export function specOf(paths: object, schemas: object = {}, rest: object = {}): string {
  return JSON.stringify({ openapi: '3.0.3', servers: [{ url: HOST }], paths, components: { schemas }, ...rest });
}

export class Recording extends Workspace {
  constructor(schema: string | Buffer, files: FileContents = {}, source: object = {}) {
    super({ 'api/shop.yaml': schema, [CONFIG]: configText({}, source), ...files });
  }

  async verify(entries: unknown[], ...args: string[]) {
    this.write({ 'traffic.har': harOf(entries) });
    const { code, stdout } = await this.run('verify', 'traffic.har', '--reporter=json', ...args);
    const report = JSON.parse(stdout);
    expect(report.exitCode).toBe(code);
    const lines: string[] = report.findings.map((each: Record<string, string>) =>
      [each.operation, each.status, each.path, each.message].filter(Boolean).join(' '),
    );
    return { ...report, lines };
  }

  /** Writes the overlay, and expects that this leaves no finding. */
  async learn(entries: unknown[], ...args: string[]) {
    const report = await this.verify(entries, '--write', ...args);
    expect(report).toMatchObject({ errors: [], exitCode: 0 });
    expect(await this.verify(entries, ...args)).toMatchObject({ lines: [], errors: [], warnings: [], exitCode: 0 });
    return report;
  }

  get actions() {
    return parse(this.read(OVERLAY)).actions;
  }
}
