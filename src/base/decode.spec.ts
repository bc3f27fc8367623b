import { decodeText } from './decode.js';

const TEXT = 'title: Café “5 €”\nnext: line\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  it.each([
    ['UTF-8 with a byte order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['UTF-16 LE', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16 BE', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-16 LE without a mark', utf16(TEXT)],
    ['UTF-16 BE without a mark', utf16(TEXT).swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'a')).toBe(TEXT);
  });

  it('reads Windows-1252, and says so', () => {
    const warn = jest.fn();
    expect(decodeText(Buffer.from('title: Caf\xe9 \x935 \x80\x94\nnext: line\n', 'latin1'), 'a', warn)).toBe(TEXT);
    expect(warn).toHaveBeenCalledWith(expect.objectContaining({ file: 'a', line: 1 }));
  });

  it.each([
    ['a:2  This line is not UTF-8', Buffer.concat([Buffer.from('é\n'), Buffer.from('é', 'latin1')])],
    ['damaged', utf16(`\uFEFF${TEXT}`).subarray(0, 9)],
    ['UTF-32', Buffer.from('fffe000061000000', 'hex')],
    ['not a text file', Buffer.from('1f8b0800', 'hex')],
  ])('refuses with "%s"', (message, bytes) => {
    expect(() => decodeText(bytes, 'a')).toThrow(message);
  });
});
