import { describe, expect, it } from 'vitest';
import { browserPlaces } from '../../src/cli/find-browser';
import { declaredEncoding, decode } from '../../src/cli/decode';
import { markdownToHtml } from '../../src/cli/markdown';

const TEXT = '<p>Café “5 €”\nnext';
const IN_1252 = '<p>Caf\xe9 \x935 \x80\x94\nnext';
const bytes = (text) => Buffer.from(text, 'latin1');
const readHtml = (file) => decode(file, declaredEncoding(file)).text;

describe('a file', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16 without one', Buffer.from(TEXT, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(TEXT, 'utf16le').swap16()],
    ['CRLF', Buffer.from(TEXT.replace('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replace('\n', '\r'))],
  ])('reads the same in %s', (_, file) => expect(readHtml(file)).toBe(TEXT));

  it.each([
    ['a meta charset', '<meta charset=windows-1252>'],
    ['an old meta', '<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">'],
    ['an XML declaration', '<?xml version="1.0" encoding="windows-1252"?>'],
  ])('reads the code page that %s names', (_, head) => expect(readHtml(bytes(head + IN_1252))).toBe(head + TEXT));

  it('reads as UTF-8 when it was resaved under a stale declaration', () => {
    expect(readHtml(Buffer.from(`<meta charset=windows-1252>${TEXT}`))).toContain(TEXT);
  });

  it('reads the code page that the user names', () => expect(decode(bytes('\xc4\xe0'), 'cp1251').text).toBe('Да'));
  it('is refused in an undeclared code page', () =>
    expect(() => readHtml(bytes(`\n${IN_1252}`))).toThrow(/line 2 .* --encoding/));
  it('is refused when it is not text', () => expect(() => decode(bytes('PK\x03\x04\0\0'))).toThrow('not a text file'));
});

describe('Markdown', () => {
  it('takes its title from front matter', () =>
    expect(markdownToHtml('---\ntitle: "A <b>"\n---\nText')).toMatch(/<title>A &lt;b><.*<body><p>Text/s));
  it.each([
    ['>', ''],
    ['- ', ''],
    ['*a ', ' b*'],
  ])('names its limit when %s is nested without end', (open, close) =>
    expect(() => markdownToHtml(`${open.repeat(close ? 250 : 20_000)}a${close.repeat(250)}`)).toThrow(
      'limit of 190 levels',
    ),
  );
  it('keeps prose between two rules', () =>
    expect(markdownToHtml('---\nNote: this\nis prose\n---\n')).toContain('is prose'));
});

describe('the browser', () => {
  it.each([
    ['linux', { PATH: '/opt/bin' }, '/opt/bin/chromium'],
    ['darwin', {}, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
    ['win32', { PROGRAMFILES: 'C:\\Apps' }, 'C:\\Apps\\Google\\Chrome\\Application\\chrome.exe'],
  ])('is looked for where %s keeps it', (platform, env, place) =>
    expect(browserPlaces(env, platform)).toContain(place),
  );
});
