// The one place where a file's bytes become text.
import { isAscii, isUtf8 } from 'node:buffer';
// Node's own decoder reads windows-1252 as Latin-1 in some releases, and so loses € and curly quotes.
import { TextDecoder, getBOMEncoding, normalizeEncoding } from '@exodus/bytes/encoding.js';
import sniff from 'html-encoding-sniffer';

export interface Decoded {
  text: string;
  encoding: string;
}

export function isEncoding(name: string): boolean {
  return ![null, 'replacement'].includes(normalizeEncoding(name));
}

/** The encoding that an HTML file names in a `<meta>` or in its XML declaration. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = Buffer.from(bytes.subarray(0, 200)).toString('latin1');
  const name = sniff(bytes, { defaultEncoding: '' }) || /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(start)?.[1];
  return name && isEncoding(name) ? name : undefined;
}

/**
 * Never guesses a code page, since a wrong guess would give a PDF with wrong letters and no sign of it.
 * @param named The encoding to use if the bytes do not show that they are Unicode.
 */
export function decode(bytes: Uint8Array, named = 'utf-8'): Decoded {
  const utf32 = ['fffe0000', '0000feff'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'));
  if (utf32) throw new Error('it is UTF-32, which browsers do not read. Save it as UTF-8.');
  const encoding = evidentEncoding(bytes) ?? named;
  const text = strictly(bytes, encoding);
  if (text.includes('\0')) throw new Error('it holds zero bytes, so it is not a text file.');
  // Joined files have further byte-order marks, and DOS ended a file with Ctrl-Z.
  // eslint-disable-next-line no-control-regex
  return { text: text.replace(/^\ufeff+|\x1a$/gm, '').replace(/\r+\n?/g, newlines), encoding };
}

/** CR CR LF, which a twice-converted file has, is one line end. */
function newlines(found: string): string {
  return found.endsWith('\n') ? '\n' : '\n'.repeat(found.length);
}

function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = getBOMEncoding(bytes);
  if (marked) return marked;
  // Markup and line ends are ASCII, which UTF-16 pads with a zero on one side.
  const zeros = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  const enough = Math.min(bytes.length, 4096) / 20;
  if (zeros[1] > enough && zeros[1] > 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > enough && zeros[0] > 4 * zeros[1]) return 'utf-16be';
  // Text in a code page is almost never valid UTF-8, whereas a stale <meta> in a resaved file is common.
  return !isAscii(bytes) && isUtf8(bytes) ? 'utf-8' : undefined;
}

function strictly(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before] = new TextDecoder(encoding).decode(bytes).split('\ufffd');
    const line = before.split(/\r\n?|\n/).length;
    throw new Error(
      `line ${line} is not valid ${encoding.toUpperCase()}. Save the file as UTF-8, or name its encoding, as in --encoding windows-1252.`,
    );
  }
}
