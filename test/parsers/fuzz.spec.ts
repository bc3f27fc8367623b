// The parsers that this project wrote itself, each against an independent one.
import * as contentDisposition from 'content-disposition';
import { createParser } from 'eventsource-parser';
import fc from 'fast-check';
import LinkHeader from 'http-link-header';
import { type Node, parseTree } from 'jsonc-parser';
import { nestingOf } from '../../runtime/core/nesting.js';
import { linksOf } from '../../runtime/core/repository/paging-styles/reading.js';
import { parseWithBigInts, stringifyWithBigInts } from '../../runtime/core/validation/big-integer-json.js';
import { fileNameOf } from '../../runtime/http/file-name.js';
import { jsonLines, readStream, wholeEvents } from '../../runtime/http/streams.js';
import { measure, membersAt, skipSpace } from '../../src/sources/openapi/files/json-scan.js';

const RUNS = { seed: 20, numRuns: 500 };

const textOf = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(''));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(''));

/** Valid JSON in every spelling: any spacing, repeated keys, escapes, and strings that look like structure. */
const { json } = fc.letrec<{ json: string }>((tie) => {
  const space = fc.constantFrom('', '', ' ', '\n', '\r\n\t');
  const string = textOf(
    'a',
    '\\"',
    '\\\\',
    '{',
    ']',
    ':',
    ',',
    'é',
    '\\u0062',
    'igint0:',
    'bigint0:',
    'bigint1:',
    '12345678901234567890',
  ).map((text) => `"${text}"`);
  const integer = fc.oneof(fc.bigInt(), fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n), fc.integer()).map(String);
  const number = joined(integer, fc.constantFrom('', '', '', '.0', '.12345678901234567890', 'e2', 'E-3'));
  const key = fc.oneof(string, fc.constant('"__proto__"'));
  const list = (item: fc.Arbitrary<string>, open: string, close: string) =>
    fc.tuple(fc.array(item, { maxLength: 4 }), space).map(([items, gap]) => open + items.join(',') + gap + close);
  const value = fc.oneof(
    { maxDepth: 4 },
    fc.oneof(string, number, fc.constantFrom('true', 'null')),
    list(tie('json'), '[', ']'),
    list(joined(space, key, space, fc.constant(':'), tie('json')), '{', '}'),
  );
  return { json: joined(space, value, space) };
});

const partsOf = ({ type, children = [] }: Node): Node[] =>
  type === 'object' ? children.map((property) => property.children![1]!) : children;
const isContainer = ({ type }: Node) => type === 'object' || type === 'array';
const depthOf = (node: Node): number => (isContainer(node) ? 1 + Math.max(0, ...partsOf(node).map(depthOf)) : 0);

test('the JSON scanners find the members and the depth that jsonc-parser finds', () => {
  const keysIn = (node: Node): number =>
    partsOf(node).reduce((sum, part) => sum + keysIn(part) + Number(node.type === 'object'), 0);
  const property = fc.property(json, (text) => {
    const root = parseTree(text)!;
    expect(skipSpace(text, 0)).toBe(root.offset);
    expect(measure(text, depthOf(root))).toEqual({ keys: keysIn(root) });
    expect(measure(text, depthOf(root) - 1).tooDeepAt !== undefined).toBe(isContainer(root));
    expect(nestingOf(text)).toEqual({ deepest: depthOf(root), open: 0 });
    const nodes = [root];
    for (const node of nodes) {
      const members = partsOf(node).map((part, index) => {
        const key = node.type === 'object' ? part.parent!.children![0]! : undefined;
        return { key: key?.value ?? String(index), start: (key ?? part).offset, valueStart: part.offset };
      });
      expect([...membersAt(text, node.offset)]).toEqual(members);
      nodes.push(...partsOf(node));
    }
  });
  fc.assert(property, RUNS);
});

describe('large integers', () => {
  const reference = (text: string): unknown =>
    JSON.parse(text, (_key, value, { source = '' }: { source?: string } = {}) =>
      /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? BigInt(source) : value,
    );
  const { rawJSON } = JSON as unknown as { rawJSON(text: string): unknown };
  const outcomeOf = (parse: (text: string) => unknown, text: string) => {
    try {
      return parse(text);
    } catch (error) {
      return (error as Error).name;
    }
  };

  test("are read and written as with the engine's access to the source text", () => {
    const property = fc.property(json, (text) => {
      const value = reference(text);
      expect(parseWithBigInts(text)).toEqual(value);
      const written = JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? rawJSON(String(part)) : part));
      expect(stringifyWithBigInts(value)).toBe(written);
    });
    fc.assert(property, RUNS);
  });

  test('make no damaged text valid', () => {
    const property = fc.property(
      json,
      fc.nat(),
      fc.constantFrom('', '"', '0', '-', ':', '\\'),
      (text, place, instead) => {
        const damaged = text.slice(0, place % text.length) + instead + text.slice((place % text.length) + 1);
        expect(outcomeOf(parseWithBigInts, damaged)).toEqual(outcomeOf(reference, damaged));
      },
    );
    fc.assert(property, RUNS);
  });
});

describe('streams, cut into chunks at any byte', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });

  function read(items: unknown, text: string, chunkSizes: number[]) {
    const bytes = new TextEncoder().encode(text);
    const body = new ReadableStream({
      start(controller) {
        for (let at = 0, index = 0; at < bytes.length; index++)
          controller.enqueue(bytes.slice(at, (at += chunkSizes[index % chunkSizes.length]!)));
        controller.close();
      },
    });
    const call = { operation: { responses: { 200: { items } }, source: {} }, options: {} };
    return Array.fromAsync(
      readStream(call as never, { status: 200, headers: new Headers(), body } as never, undefined as never),
    );
  }

  test('give the events that eventsource-parser gives', async () => {
    const name = fc.constantFrom('data', 'data', 'data', 'event', 'id', 'retry', 'Data', ' data', '');
    const field = joined(
      name,
      fc.constantFrom(':', ': ', ':  ', ''),
      textOf('a', ':', ' ', 'é', '😀', '1', '\0', '\u2028'),
    );
    const lines = fc.array(joined(fc.oneof(field, field, fc.constant('')), fc.constantFrom('\n', '\r\n', '\r')), {
      maxLength: 20,
    });
    const property = fc.asyncProperty(fc.constantFrom('', '\ufeff'), lines, sizes, async (mark, all, chunkSizes) => {
      const text = `${all.join('')}data: unfinished`;
      const expected: object[] = [];
      createParser({ onEvent: ({ data, event, id }) => expected.push({ data, event: event || undefined, id }) }).feed(
        text,
      );
      const events = (await read(wholeEvents, mark + text, chunkSizes)) as Record<string, string>[];
      expect(events.map(({ data, event, id }) => ({ data, event: event || undefined, id }))).toEqual(expected);
    });
    await fc.assert(property, { ...RUNS, numRuns: 300 });
  });

  test('give back the values of JSON Lines and of JSON text sequences', async () => {
    const property = fc.asyncProperty(fc.array(json, { maxLength: 4 }), sizes, async (texts, chunkSizes) => {
      const values = texts.map((text) => JSON.parse(text));
      const lines = texts.map((text) => text.replace(/[\r\n]/g, '')).join('\n\n');
      expect(await read(jsonLines, lines, chunkSizes)).toEqual(values);
      expect(await read(jsonLines, texts.map((text) => `\x1e${text}\n`).join(''), chunkSizes)).toEqual(values);
    });
    await fc.assert(property, { ...RUNS, numRuns: 100 });
  });

  test('parse a record of many lines once', async () => {
    const parse = jest.spyOn(JSON, 'parse');
    await read(jsonLines, `\x1e[\n${'1,\n'.repeat(500)}1]\n`, [4096]);
    expect(parse.mock.calls.length).toBe(1);
    parse.mockRestore();
  });
});

describe('Link', () => {
  const read = (header: string) => linksOf({ headers: { get: () => header } } as never);

  test('gives the targets that http-link-header gives', () => {
    const title = textOf('a', ',', ';', '<b>', ' rel=next', '\\"', '\\\\').map((text) => `; title="${text}"`);
    const other = fc.oneof(fc.constantFrom('', '; type=text/html', ';page=2'), title);
    const relation = joined(
      fc.constantFrom('; rel=', ';rel=', '; REL='),
      fc.constantFrom('next', '"next"', '"prev first"', '"Last"', 'prev'),
    );
    const link = joined(
      textOf('/a', '?b=1', ',', ';', '&rel=next', '%20').map((target) => `<${target}>`),
      other,
      relation,
      other,
    );
    const property = fc.property(
      fc.array(link, { minLength: 1, maxLength: 4 }),
      fc.constantFrom(',', ', '),
      (links, separator) => {
        const header = links.join(separator);
        const { refs } = LinkHeader.parse(header);
        const first = refs.toReversed().map(({ rel, uri }: { rel: string; uri: string }) => [rel.toLowerCase(), uri]);
        expect(Object.fromEntries(read(header))).toEqual(Object.fromEntries(first));
      },
    );
    fc.assert(property, RUNS);
  });

  test('takes any text, and gives only targets that stand in it', () => {
    const noise = fc
      .array(textOf('<', '>', '"', '\\', ';', ',', 'rel=', 'next', ' ', '<a>;rel=next'))
      .map((all) => all.join(''));
    fc.assert(
      fc.property(noise, (header) => [...read(header).values()].every((target) => header.includes(`<${target}>`))),
      RUNS,
    );
  });
});

describe('Content-Disposition', () => {
  test('gives back the name that content-disposition wrote', () => {
    const name = textOf('a', ' ', '"', ';', '=', "'", '%', '%41', 'é', '中', '😀', '*', 'filename=', ',').map(
      (text) => `x${text}.pdf`,
    );
    fc.assert(
      fc.property(name, (given) => fileNameOf(contentDisposition.create(given)) === given),
      RUNS,
    );
  });

  test('takes any text, and never gives a path', () => {
    const noise = fc.array(
      textOf(
        'filename=',
        'filename*=',
        "UTF-8''",
        '"',
        '\\',
        '/',
        '%2F',
        '%5c',
        '%00',
        '..',
        'C:',
        ';',
        ' ',
        '%',
        'a',
        '\xe9',
      ),
    );
    const property = fc.property(noise, (all) => {
      expect(fileNameOf(`attachment; filename=${all.join('')}`) ?? 'none').not.toMatch(/[/\\\p{Cc}]|^\.*$|^[a-z]:/iu);
    });
    fc.assert(property, RUNS);
  });
});
