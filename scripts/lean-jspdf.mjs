// Changes to jsPDF's source that leave what it does as it is, and make the one-script bundle smaller.
import { fileURLToPath } from 'node:url';

/** jsPDF stores a GIF, a BMP or a WebP as a JPEG, which a canvas makes as well. */
function JpegEncoder() {
  this.encode = ({ data, width, height }, quality) => {
    const canvas = Object.assign(globalThis.document.createElement('canvas'), { width, height });
    const context = canvas.getContext('2d');
    const pixels = context.createImageData(width, height);
    pixels.data.forEach((_, i) => (pixels.data[i] = i % 4 === 3 ? 255 : data[i]));
    context.putImageData(pixels, 0, 0);
    return Uint8Array.from(atob(canvas.toDataURL('image/jpeg', quality / 100).split(',')[1]), (byte) =>
      byte.charCodeAt(0),
    );
  };
}

/** A canvas knows the names of colours, but for those in which jsPDF differs from CSS. */
function colourNamed(name) {
  const own = {
    feldspar: 'd19275',
    lightslateblue: '8470ff',
    violetred: 'd02090',
    mediumpurple: '9370d8',
    palevioletred: 'd87093',
  };
  if (Object.hasOwn(own, name) || !/^[a-z]+$/.test(name)) return own[name];
  const context = globalThis.document.createElement('canvas').getContext('2d');
  for (const colour of ['#0000', name]) context.fillStyle = colour;
  return /^#(.{6})$/.exec(context.fillStyle)?.[1];
}

/** MD5's 64 steps as a loop. */
function md5cycle(state, words) {
  let [a, b, c, d] = state;
  for (let i = 0; i < 64; i++) {
    const round = i >> 4;
    const mixed = [(b & c) | (~b & d), (b & d) | (c & ~d), b ^ c ^ d, c ^ (b | ~d)][round];
    const word = words[[i, 5 * i + 1, 3 * i + 5, 7 * i][round] & 15];
    const shift = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21][4 * round + (i & 3)];
    const sum = (a + mixed + word + Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32)) | 0;
    [a, d, c, b] = [d, c, b, (b + ((sum << shift) | (sum >>> (32 - shift)))) | 0];
  }
  [a, b, c, d].forEach((value, i) => (state[i] = (state[i] + value) | 0));
}

/** The constants of WebP, from the source of jsPDF's decoder. */
export function webpTables(source) {
  const names = { dcSteps: 'Lb', acSteps: 'Mb', usualOdds: 'Fe', updateOdds: 'Ee', modeOdds: 'Ke', nearPlaces: 'de' };
  const tableNamed = (name) => JSON.parse(new RegExp(`^ +${name} = (\\[.*\\]),$`, 'm').exec(source)[1]);
  return Object.fromEntries(Object.entries(names).map(([name, own]) => [name, tableNamed(own)]));
}

const withOurWebp = (source) => `
import { decodeWebp } from ${JSON.stringify(fileURLToPath(new URL('webp/decode.mjs', import.meta.url)))};
function WebPDecoder(bytes) {
  Object.assign(this, decodeWebp(bytes, ${JSON.stringify(webpTables(source)).replaceAll('"', '')}));
}`;

const functionNamed = (name) => new RegExp(`^function ${name}\\([^]*?^}$`, 'm');

export const JSPDF = [
  [/^ {2}var simple_colors = \{$[^]*?^ {2}\};$/m, ''],
  [/simple_colors\[color_string\]/, `(${colourNamed})(color_string)`],
  [functionNamed('JPEGEncoder'), `${JpegEncoder}`.replace('JpegEncoder', 'JPEGEncoder')],
  [functionNamed('md5cycle'), `${md5cycle}`],
  [functionNamed('WebPDecoder'), withOurWebp],
  [/^ {2}this\.decodeAndBlitFrameBGRA = [^]*?^ {2}\};$/m, ''],
  // It only asks whether a language is among them.
  [
    /(?<=var langCodes = )\{[^]*?\}(?=;)/,
    (names) => `"${[...names.matchAll(/([\w-]+)"?: "/g)].map(([, code]) => code)}".split(",")`,
  ],
  [/langCodes\[langCode\] !== undefined/, 'langCodes.includes(langCode)'],
];
