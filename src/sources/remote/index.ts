import { InputError } from '../../base/diagnostic.js';
import { isRecord } from '../../base/json.js';
import type { PullConfig } from '../../config/config.js';
import type { Source } from '../../model/model.js';
import { isWebPage, notASchema, protocolOf } from '../protocol-of.js';
import { Access, type PlaceOf } from './access.js';
import { Bundle } from './bundle.js';
import { displayedUrl, Downloader, downloadError, isSuccess, statusError, type Download } from './downloader.js';
import { introspect, printGraphql } from './graphql-snapshot.js';
import { parseSpec, printSpec, type SnapshotConventions } from './openapi-snapshot.js';

export interface Snapshot {
  protocol: Source['protocol'];
  /** What a new file for it should end in. */
  extension: 'json' | 'graphql';
  text: string;
}

const LONGEST_QUOTE = 300;

/**
 * Fetches a spec with all it refers to, or introspects an endpoint, into one stably ordered text.
 * @param file The snapshot's file, whose ending picks the notation.
 */
export async function fetchSnapshot(
  pull: PullConfig,
  placeOf: PlaceOf,
  file = '',
  conventions?: SnapshotConventions,
): Promise<Snapshot> {
  const access = new Access(pull, placeOf);
  const downloader = new Downloader(access, pull);
  try {
    const download = await findSchema(access.url, downloader);
    if (protocolOf(download.text) === 'graphql') {
      return {
        protocol: 'graphql',
        extension: 'graphql',
        text: printGraphql(download.text, displayedUrl(download.url), file),
      };
    }
    const spec = await new Bundle(download, access.url, downloader).of(parseCompleteSpec(download));
    return { protocol: 'http', extension: 'json', text: await printSpec(spec, file, conventions) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ...error.diagnostics.map((each) => ({
        ...each,
        file: access.redact(each.file),
        cause: access.redact(each.cause),
      })),
    );
  } finally {
    await downloader.close();
  }
}

/** A snapshot on disk as a pull would write it, so that a formatter's pass over it is not taken for a change. */
export async function canonicalSnapshot(
  text: string,
  file: string,
  conventions?: SnapshotConventions,
): Promise<string | undefined> {
  try {
    return protocolOf(text) === 'graphql'
      ? printGraphql(text, file, file)
      : await printSpec(parseSpec(text, file), file, conventions);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** An address serves a document or answers queries, and only asking tells which. */
async function findSchema(url: URL, downloader: Downloader): Promise<Download> {
  const holdsSchema = (download: Download): boolean => isSuccess(download) && protocolOf(download.text) !== undefined;
  const document = await downloader.download(url);
  if (holdsSchema(document)) return document;
  const { answer, errors } = await introspect(url, downloader);
  if (errors.length === 0 && holdsSchema(answer)) return answer;

  if (errors.length > 0) {
    const said = JSON.stringify(errors.join(' ').slice(0, LONGEST_QUOTE));
    const remedy = 'Check the credentials and that introspection is on, or give the address of the SDL.';
    throw downloadError(
      url,
      `The server refused the introspection query with status ${answer.status}: ${said}.`,
      remedy,
    );
  }
  // Of the two failures, report the one that says more.
  const queryWasDenied = [401, 403].includes(answer.status);
  const takesOnlyPost = [400, 405].includes(document.status);
  const failed = queryWasDenied || takesOnlyPost ? answer : document;
  if (!isSuccess(failed)) throw statusError(failed);
  if (!isWebPage(failed.text)) throw notASchema(failed.text, displayedUrl(failed.url));
  const remedy = 'Check the credentials ("headers" under "pull"), and that the address is that of the raw document.';
  throw downloadError(failed.url, 'The server sent an HTML page, such as a login page, in place of a schema.', remedy);
}

/** An error message or a cut-off file can look like the start of a spec. */
function parseCompleteSpec({ text, url }: Download): Record<string, unknown> {
  const spec = parseSpec(text, displayedUrl(url));
  const hasVersion = isRecord(spec) && ('openapi' in spec || 'swagger' in spec);
  if (hasVersion && ['paths', 'components', 'webhooks', 'definitions'].some((key) => isRecord(spec[key]))) return spec;
  throw downloadError(
    url,
    'The document is not a whole OpenAPI spec: it lacks a version, or has no paths.',
    'Check the address.',
  );
}
