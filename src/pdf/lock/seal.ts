// Encrypts the strings and the stream of one finished object, whoever wrote it.
import { hexOf } from '../syntax';

const ESCAPED: Record<string, string | undefined> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '', '\r': '' };
const STREAM_END = '\nendstream';

/** The bytes of the literal string that opens just before `start`, and where it ends. */
function literalAt(source: string, start: number): [bytes: string, end: number] {
  let end = start;
  for (let depth = 1; depth > 0 && end < source.length; end++) {
    if (source[end] === '\\') end++;
    else depth += +(source[end] === '(') - +(source[end] === ')');
  }
  const bytes = source
    .slice(start, end - 1)
    .replace(/\\(?:([0-7]{1,3})|([^]))/g, (_, octal?: string, char = '') =>
      octal ? String.fromCharCode(parseInt(octal, 8) & 255) : (ESCAPED[char] ?? char),
    );
  return [bytes, end];
}

const bytesOfHex = (digits: string): string =>
  digits.replace(/\s/g, '').replace(/..?/g, (pair) => String.fromCharCode(parseInt(pair.padEnd(2, '0'), 16)));

export function sealed(source: string, encrypt: (bytes: string) => string): string {
  const token = /<<|<([\da-f\s]*)>|\(|>>\s*stream\n/gi;
  let [done, at] = ['', 0];
  for (let found; (found = token.exec(source));) {
    const [text, digits] = found;
    if (text === '<<') continue;
    done += source.slice(at, found.index);
    if (text[0] === '>') {
      const data = encrypt(source.slice(token.lastIndex, source.lastIndexOf(STREAM_END)));
      return `${done.replace(/([^]*\/Length )\d+/, `$1${data.length}`)}${text}${data}${STREAM_END}`;
    }
    const [bytes, end] = text === '(' ? literalAt(source, token.lastIndex) : [bytesOfHex(digits), token.lastIndex];
    done += `<${hexOf(encrypt(bytes), 2)}>`;
    at = token.lastIndex = end;
  }
  return done + source.slice(at);
}
