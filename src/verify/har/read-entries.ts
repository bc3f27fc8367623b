import { createReadStream } from 'node:fs';
import { JSONParser } from '@streamparser/json';
import { InputError } from '../../base/diagnostic.js';
import { errorCodeOf } from '../../base/error-code.js';

const CHUNK_BYTES = 1024 * 1024;
const STRING_BUFFER_BYTES = 64 * 1024;
const ZIP_SIGNATURE = 'PK\x03\x04';
const SAVE_AGAIN = "Save it again from the browser's network panel, or with Playwright's recordHar.";

export interface HarFile {
  /** Absolute. */
  path: string;
  /** As the user typed it. */
  name: string;
}

/** The entries of a HAR file, one at a time, so that memory does not grow with the file. */
export async function* readEntries(har: HarFile): AsyncGenerator<unknown> {
  const refuse = (cause: string, remedy = SAVE_AGAIN): InputError => new InputError({ file: har.name, cause, remedy });
  const parser = new JSONParser({
    paths: ['$.log.entries.*'],
    keepStack: false,
    stringBufferSize: STRING_BUFFER_BYTES,
  });
  const parsed: unknown[] = [];
  parser.onValue = ({ value }) => parsed.push(value);
  let count = 0;
  let isStart = true;

  for await (const chunk of chunksOf(har)) {
    if (isStart && chunk.toString('latin1', 0, ZIP_SIGNATURE.length) === ZIP_SIGNATURE)
      throw refuse('This is a zip archive.', 'Unpack it, and name the .har file inside.');
    isStart = false;
    try {
      parser.write(chunk);
    } catch {
      // The parser's own message quotes the file, which holds tokens.
      const whole = count + parsed.length;
      throw refuse(whole === 0 ? 'This is not a HAR file: it is not JSON.' : `The JSON breaks after entry ${whole}.`);
    }
    count += parsed.length;
    yield* parsed.splice(0);
  }
  if (isStart) throw refuse('The file is empty.');
  if (!parser.isEnded) {
    const remedy = 'Save it again, and let that finish. Playwright writes the end when its context is closed.';
    throw refuse(`The file is cut off: it ends before its JSON does, after ${count} whole entries.`, remedy);
  }
  if (count === 0) throw refuse('This is not a HAR file with requests: it has nothing under "log.entries".');
}

async function* chunksOf({ path, name }: HarFile): AsyncGenerator<Buffer> {
  try {
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    const code = errorCodeOf(error);
    const cause = code === 'ENOENT' ? 'The file does not exist.' : `The file cannot be read (${code}).`;
    throw new InputError({ file: name, cause, remedy: 'Name a HAR file, before any directory.' });
  }
}
